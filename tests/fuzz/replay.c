/* usage: replay FOLDER. Runs a fuzz target on every file in the folder, which must have some. */
#include <glob.h>

#include "fuzz.h"

int main(int argc, char **argv)
{
	char *pattern = xasprintf("%s/*", argv[argc - 1]);
	glob_t found;

	REQUIRE(glob(pattern, 0, NULL, &found) == 0);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct error error;
		size_t size;
		char *bytes = textfile_read_bytes(found.gl_pathv[i], TEXTFILE_LIMIT, &size, &error);

		puts(found.gl_pathv[i]);
		REQUIRE(bytes);
		LLVMFuzzerTestOneInput((const uint8_t *)bytes, size);
		free(bytes);
	}
	globfree(&found);
	free(pattern);
	return 0;
}
