"""How the cost of a request grows with what it has to go through, up to near each limit."""
from .tools import MS, Row, cpu_time, in_turns, running, section, threads

OLED = section("d", panel="ssd1306-128x64", repair="off")
REPEATS = 20


def many(count, text):
    return [text.replace("#", str(number)) for number in range(count)]


def text_of(piece):
    return lambda count: (OLED, [], "preview d 0 " + (piece * count)[:count])


def alerts(count):
    return OLED, many(count, "post d m# priority=alert -- DISK #"), "post d m priority=alert -- #"


def values(count):
    return OLED, many(count, "set v# 1"), "set v0 #"


def graphs(count):
    posts = many(count, "post d m# template=yes -- {graph v#}")
    return OLED, many(count, "set v# 1") + posts, "set v0 #"


def rules(count):
    sections = many(count, "[rule r#]\nvalue = v\nabove = 1000\nalert = HOT\n")
    return OLED + "".join(sections), [], "set v #"


def reloaded_rules(count):
    return rules(count)[0], ["set v 2000"], "reload"


def zones(count):
    config = OLED + "".join(many(count, "[zone z#]\nx = #\nwidth = 1\n"))
    return config, many(count, "mask d.z# 1"), "mask d.z0 #"


# What there are ten times as many of, the smaller count, and a config, requests to begin with and
# the request to measure. Each # in the last is a number that keeps changing.
CASES = [
    ("characters of words to wrap", 100, text_of("disk full ")),
    ("characters of one word to wrap", 100, text_of("w")),
    ("characters of Hebrew to wrap", 100, text_of("שלום 12 ")),
    ("alerts, to post one", 25, alerts),
    ("values, to set one", 25, values),
    ("graphs, to set a value", 25, graphs),
    ("rules, to set their value", 100, rules),
    ("rules with alerts, to reload", 10, reloaded_rules),
    ("rules with alerts, to reload", 100, reloaded_rules),
    ("zones, to change one", 6, zones),
]


def cost(config, first_requests, request):
    with running(config, *first_requests, "picture") as daemon:
        main_thread = threads(daemon.process.pid, "leddispd")
        before = cpu_time(main_thread)
        for each in many(REPEATS, request):
            daemon.do(each, "picture")
        return (cpu_time(main_thread) - before) / REPEATS


def growth():
    for what, few, case in CASES:
        small, large = in_turns(3, lambda: cost(*case(few)), lambda: cost(*case(10 * few)))
        yield Row(f"{10 * few:,} {what}", f"{large / MS:.2f} ms ({large / small:.1f} x)",
                  f"for {few}: {small / MS:.2f} ms", "≤ 10 x", large <= 10 * small)
