#include "clients/mqtt/options.h"

#include <getopt.h>
#include <limits.h>
#include <mosquitto.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/credential.h"
#include "clients/common/json.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/textfile.h"

#define PLAIN_PORT 1883
#define TLS_PORT 8883
#define MAX_PASSWORD 65535

/* Zigbee sensors commonly report once an hour even if nothing changes. */
#define DEFAULT_VALUE_TTL (90 * MINUTE)

static const char help[] =
	"usage: leddisp-mqtt [OPTION]...\n"
	"Connects leddispd to an MQTT broker, and so to Home Assistant.\n"
	"\n"
	"  -s, --socket PATH            the daemon's (" LEDDISP_SOCKET ")\n"
	"      --host HOST              the broker (localhost)\n"
	"      --port PORT              its port (1883, or 8883 with TLS)\n"
	"      --node NAME              this machine's name in topics (its host name)\n"
	"      --user NAME              log in to the broker\n"
	"      --password-file FILE     with the first line of this file\n"
	"      --tls                    encrypt, trusting the system's certificates\n"
	"      --ca-file FILE           encrypt, trusting only those in this file\n"
	"      --value NAME=TOPIC[:PATH]\n"
	"                               make a sensor's own topic a value; PATH is a key\n"
	"                               in its JSON, such as DS18B20.Temperature\n"
	"      --value-ttl DURATION     how long such a reading holds (90m)\n"
	"      --discovery-prefix NAME  where Home Assistant looks (homeassistant)\n"
	"      --no-discovery           announce nothing to Home Assistant\n"
	"  -h, --help\n"
	"  -V, --version\n"
	"\n"
	"Then:  mosquitto_pub -t leddisp/NODE/-/text -m HELLO\n"
	"See leddisp-mqtt(8).\n";

enum {
	HOST = 256,
	PORT,
	NODE,
	USER,
	PASSWORD,
	PASSWORD_FILE,
	TLS,
	CA_FILE,
	VALUE,
	VALUE_TTL,
	PREFIX,
	NO_DISCOVERY
};

static const struct option long_options[] = {
	{"socket", required_argument, NULL, 's'},
	{"host", required_argument, NULL, HOST},
	{"port", required_argument, NULL, PORT},
	{"node", required_argument, NULL, NODE},
	{"user", required_argument, NULL, USER},
	/* Or getopt would take it for --password-file, and the error would quote the password. */
	{"password", optional_argument, NULL, PASSWORD},
	{"password-file", required_argument, NULL, PASSWORD_FILE},
	{"tls", no_argument, NULL, TLS},
	{"ca-file", required_argument, NULL, CA_FILE},
	{"value", required_argument, NULL, VALUE},
	{"value-ttl", required_argument, NULL, VALUE_TTL},
	{"discovery-prefix", required_argument, NULL, PREFIX},
	{"no-discovery", no_argument, NULL, NO_DISCOVERY},
	{"help", no_argument, NULL, 'h'},
	{"version", no_argument, NULL, 'V'},
	{0},
};

static int misuse(const char *option, const char *cause)
{
	if (option)
		log_error("leddisp-mqtt: %s: %s", option, cause);
	log_error("leddisp-mqtt --help lists the options.");
	return EXIT_USAGE;
}

static bool set_node(struct options *options, const char *name, struct error *error)
{
	char host[HOST_NAME_MAX + 1] = "";

	if (!name) {
		gethostname(host, sizeof(host) - 1);
		host[strcspn(host, ".")] = '\0';
		name = host;
	}
	if (strcmp(name, ALL_NODES) == 0)
		return fail(error, "\"" ALL_NODES "\" stands for every node; choose another name");
	snprintf(options->node, sizeof(options->node), "%s", name);
	return parse_name(name, error);
}

static bool read_password(struct options *options, const char *path, struct error *error)
{
	char *text = textfile_read(path, TEXTFILE_LIMIT, error);

	if (!text)
		return false;

	size_t length = strcspn(text, "\n");

	if (length)
		options->password = xstrndup(text, length);
	free(text);
	return length <= MAX_PASSWORD ||
	       fail(error, "%s: a password has at most %d bytes", path, MAX_PASSWORD);
}

static bool read_credential(struct options *options, struct error *error)
{
	char *path = credential_path("password");
	bool ok = !path || read_password(options, path, error);

	free(path);
	return ok;
}

static bool check_ca_file(const char *path, struct error *error)
{
	char *text = textfile_read(path, TEXTFILE_LIMIT, error);
	bool ok = text && (strstr(text, "CERTIFICATE-----") ||
	                   fail(error, "%s holds no certificate in PEM form", path));

	free(text);
	return ok;
}

static bool is_mqtt_string(const char *text)
{
	return *text && mosquitto_validate_utf8(text, (int)strlen(text)) == MOSQ_ERR_SUCCESS;
}

static bool is_topic(const char *text)
{
	return is_mqtt_string(text) && mosquitto_pub_topic_check(text) == MOSQ_ERR_SUCCESS;
}

static bool add_sensor(struct options *options, const char *description, struct error *error)
{
	struct sensor *sensor = ARRAY_ADD(options->sensors, options->sensor_count);

	return sensor_init(sensor, description, error) &&
	       (is_topic(sensor->topic) ||
	        fail(error, "%.200s: give one topic in UTF-8, without + or #", description));
}

static int complete(struct options *options, const char *node, const char *password_file)
{
	const char *prefix = options->discovery_prefix;
	struct error error;

	if (!options->port)
		options->port = options->uses_tls ? TLS_PORT : PLAIN_PORT;
	if (!*options->host)
		return misuse("--host", "it is empty");
	if (!set_node(options, node, &error))
		return misuse("--node", error.text);
	if (!is_topic(prefix))
		return misuse("--discovery-prefix", "give the start of a topic, without + or #");
	if (options->user && !is_mqtt_string(options->user))
		return misuse("--user", "give a name in UTF-8");
	if (password_file && !options->user)
		return misuse("--password-file", "it goes with --user");
	if (password_file && !read_password(options, password_file, &error))
		return misuse("--password-file", error.text);
	if (options->user && !password_file && !read_credential(options, &error))
		return misuse("--user", error.text);
	if (options->ca_file && !check_ca_file(options->ca_file, &error))
		return misuse("--ca-file", error.text);
	return -1;
}

int options_parse(struct options *options, int argc, char **argv)
{
	const char *node = NULL, *password_file = NULL;
	struct error error;

	*options = (struct options){.host = "localhost",
	                            .discovery_prefix = "homeassistant",
	                            .has_discovery = true,
	                            .value_ttl = DEFAULT_VALUE_TTL};

	for (int option; (option = getopt_long(argc, argv, "s:hV", long_options, NULL)) != -1;) {
		switch (option) {
		case 's':
			options->socket = optarg;
			break;
		case HOST:
			options->host = optarg;
			break;
		case PORT:
			if (!parse_unsigned(optarg, 1, UINT16_MAX, &options->port, &error))
				return misuse("--port", error.text);
			break;
		case NODE:
			node = optarg;
			break;
		case USER:
			options->user = optarg;
			break;
		case PASSWORD:
			return misuse("--password",
			              "every user can read a command line; use --password-file");
		case PASSWORD_FILE:
			password_file = optarg;
			break;
		case CA_FILE:
			options->ca_file = optarg;
			options->uses_tls = true;
			break;
		case TLS:
			options->uses_tls = true;
			break;
		case VALUE:
			if (!add_sensor(options, optarg, &error))
				return misuse("--value", error.text);
			break;
		case VALUE_TTL:
			if (!parse_duration(optarg, MILLISECOND, MAX_TTL, &options->value_ttl,
			                    &error))
				return misuse("--value-ttl", error.text);
			break;
		case PREFIX:
			options->discovery_prefix = optarg;
			break;
		case NO_DISCOVERY:
			options->has_discovery = false;
			break;
		case 'h':
			fputs(help, stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("leddisp-mqtt " LEDDISP_VERSION);
			return EXIT_SUCCESS;
		default:
			return misuse(NULL, NULL);
		}
	}
	if (optind < argc)
		return misuse(argv[optind], "it takes only options; --host names the broker");
	return complete(options, node, password_file);
}

void options_finish(struct options *options)
{
	free(options->password);
	FOR_EACH(sensor, options->sensors, options->sensor_count)
		sensor_finish(sensor);
	free(options->sensors);
}
