/*
 * Sends numbered requests on sockets that are already connected, with up to DEPTH unanswered on
 * each, until COUNT are answered or SECONDS have passed. Prints how many were answered, and in how
 * many nanoseconds. Fails on a line that does not begin like REPLY, unless that is empty.
 */
#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "util/buffer.h"
#include "util/clock.h"
#include "util/macros.h"

#define MAX_SOCKETS 64

struct load {
	const char *request, *reply;
	long depth, count;
	long sent, answered;
};

struct link {
	struct buffer unsent;
	long unanswered;
	bool is_within_line;
};

static void give_up(const char *cause)
{
	fprintf(stderr, "client: %s\n", cause);
	exit(1);
}

static void send_requests(struct load *load, struct link *link, struct pollfd *watch)
{
	for (; link->unanswered < load->depth && load->sent < load->count; link->unanswered++)
		buffer_printf(&link->unsent, "%s%ld\n", load->request, 1000 + load->sent++ % 9000);
	if (link->unsent.length) {
		ssize_t count =
			send(watch->fd, link->unsent.data, link->unsent.length, MSG_DONTWAIT);

		if (count < 0 && errno != EAGAIN)
			give_up(strerror(errno));
		buffer_drop(&link->unsent, MAX(count, 0));
	}
	watch->events = link->unsent.length ? POLLIN | POLLOUT : POLLIN;
}

static void take_replies(struct load *load, struct link *link, int fd)
{
	char bytes[16384];
	ssize_t count = recv(fd, bytes, sizeof(bytes) - 1, 0);

	if (count <= 0)
		give_up("the server has hung up");
	bytes[count] = '\0';
	for (ssize_t i = 0; i < count; i++) {
		if (!link->is_within_line && *load->reply && bytes[i] != *load->reply)
			give_up(bytes + i);
		link->is_within_line = bytes[i] != '\n';
		link->unanswered -= !link->is_within_line;
		load->answered += !link->is_within_line;
	}
}

int main(int argc, char **argv)
{
	static struct link links[MAX_SOCKETS];
	struct pollfd watches[MAX_SOCKETS];
	int sockets = argc - 6;

	if (sockets < 1 || sockets > MAX_SOCKETS)
		give_up("usage: client REQUEST REPLY DEPTH COUNT SECONDS FD...");

	struct load load = {.request = argv[1],
	                    .reply = argv[2],
	                    .depth = strtol(argv[3], NULL, 10),
	                    .count = strtol(argv[4], NULL, 10)};
	nsec_t start = clock_now(), end = start + (nsec_t)(strtod(argv[5], NULL) * SECOND);

	for (int i = 0; i < sockets; i++) {
		watches[i].fd = (int)strtol(argv[6 + i], NULL, 10);
		send_requests(&load, &links[i], &watches[i]);
	}
	while (load.answered < load.count) {
		if (poll(watches, sockets, 30 * 1000) <= 0)
			give_up("no reply");
		if (clock_now() >= end)
			load.count = load.sent;
		for (int i = 0; i < sockets; i++) {
			if (watches[i].revents & ~POLLOUT)
				take_replies(&load, &links[i], watches[i].fd);
			if (watches[i].revents)
				send_requests(&load, &links[i], &watches[i]);
		}
	}
	printf("%ld %lld\n", load.answered, (long long)(clock_now() - start));
	return 0;
}
