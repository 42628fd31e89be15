/* How a part of the daemon tells its owner what has changed, so that no caller has to. */
#pragma once

enum change {
	CHANGE_NEWS = 1 << 0,        /* a picture, a reading or a key, for requests that wait */
	CHANGE_VALUES_USED = 1 << 1, /* which values need to be read */
	CHANGE_SNAPSHOT = 1 << 2,    /* something that is to outlast a restart */
	CHANGE_ALERT = 1 << 3,       /* the same, and no reply may leave before it is saved */
	CHANGE_SETTING = 1 << 4,     /* something that is to outlast a reboot too */
	CHANGE_WAKE = 1 << 5,        /* news for which a display that sleeps wakes up */
};

struct observer {
	void (*on_change)(void *data, unsigned changes);
	void *data;
};

static inline void observer_notify(const struct observer *observer, unsigned changes)
{
	observer->on_change(observer->data, changes);
}
