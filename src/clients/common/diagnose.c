#include "clients/common/diagnose.h"

#include <errno.h>
#include <grp.h>
#include <libgen.h>
#include <pwd.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/alloc.h"

#define ENTRY_SIZE 16384 /* for the strings of a passwd or group entry */

static bool is_listed(const struct passwd *user, const struct group *group)
{
	for (char **member = group->gr_mem; *member; member++) {
		if (strcmp(*member, user->pw_name) == 0)
			return true;
	}
	return user->pw_gid == group->gr_gid;
}

/* Says how to get into a group, if it and the user have names. */
static bool advise_joining(gid_t id, struct error *error)
{
	char user_strings[ENTRY_SIZE], group_strings[ENTRY_SIZE];
	struct passwd user_entry, *user;
	struct group group_entry, *group;

	getpwuid_r(geteuid(), &user_entry, user_strings, sizeof(user_strings), &user);
	getgrgid_r(id, &group_entry, group_strings, sizeof(group_strings), &group);
	if (!user || !group)
		return false;
	if (is_listed(user, group))
		error_append(error,
		             "%s is in the group %s, but this login began before that; log out and "
		             "in again, or run: newgrp %s",
		             user->pw_name, group->gr_name, group->gr_name);
	else
		error_append(error,
		             "it is for the group %s. Run \"sudo usermod -aG %s %s\", then log out "
		             "and in again",
		             group->gr_name, group->gr_name, user->pw_name);
	return true;
}

static void diagnose_permission(const char *path, struct error *error)
{
	char *copy = xstrdup(path), *obstacle = copy;
	struct stat file;
	bool is_found;

	/* What stands in the way is the socket, or else the last folder that can still be seen. */
	while (!(is_found = stat(obstacle, &file) == 0) && strchr(obstacle + 1, '/'))
		obstacle = dirname(obstacle);

	error_set(error, "%s: permission denied", path);
	if (is_found) {
		bool would_group_help =
			file.st_mode & (S_ISDIR(file.st_mode) ? S_IXGRP : S_IWGRP) &&
			file.st_gid != 0 && file.st_gid != getegid() && !group_member(file.st_gid);

		error_append(error, ": ");
		if (!would_group_help || !advise_joining(file.st_gid, error))
			error_append(error, "%s has owner %u, group %u and mode %04o", obstacle,
			             file.st_uid, file.st_gid, file.st_mode & ALLPERMS);
	}
	free(copy);
}

static void diagnose_absence(const char *path, struct error *error)
{
	struct stat file;

	if (stat(path, &file) == 0 && !S_ISSOCK(file.st_mode))
		error_set(error, "%s is not a socket", path);
	else if (strcmp(path, LEDDISP_SOCKET) == 0)
		error_set(error,
		          "leddispd is not running; start it with: sudo systemctl start leddisp");
	else
		error_set(error,
		          "leddispd is not running at %s; start it with \"leddispd -s %s\", or the "
		          "service with \"sudo systemctl start leddisp\"",
		          path, path);
}

void diagnose_socket(const char *path, int cause, struct error *error)
{
	switch (cause) {
	case ENOENT:
	case ECONNREFUSED:
		diagnose_absence(path, error);
		break;
	case EACCES:
		diagnose_permission(path, error);
		break;
	case EAGAIN:
		error_set(error, "leddispd does not answer at %s; see: systemctl status leddisp",
		          path);
		break;
	case ECONNRESET:
		error_set(error, "leddispd hung up at %s; see: journalctl -u leddisp", path);
		break;
	case EPROTO:
		error_set(error, "what answers at %s is not leddispd", path);
		break;
	default:
		error_set(error, "%s: %s", path, strerror(cause));
	}
}
