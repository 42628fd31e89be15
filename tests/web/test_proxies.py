"""The page behind Debian's nginx and Caddy, with the snippets of leddisp-web(8), and in a frame.

Chromium finds pi.test on loopback. To such a name it sends no Sec-Fetch-Site, as on a real network.
"""
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from daemon import PATIENCE, ROOT, wait_for
from manual import blocks
from process import LOOPBACK, free_port
from selenium.webdriver.common.keys import Keys
from website import TOKEN, connect, next_event, texts

NGINX = shutil.which("nginx") or "/usr/sbin/nginx"
BARE = "location / { proxy_pass http://127.0.0.1:5450; }"
AT_ROOT = "location / { include proxy_params; proxy_pass http://127.0.0.1:5450; }"


def snippet(word):
    block, = [block for block in blocks(ROOT / "man/leddisp-web.8.scd") if word in block]
    return block


@pytest.fixture
def nginx(folder, run_server):
    """Debian's own nginx.conf, with its files moved to `folder`, around one server."""
    def start(site, locations):
        port = free_port()
        shutil.copy("/etc/nginx/proxy_params", folder)
        paths = "".join(f"{kind}_temp_path {folder}/{kind};"
                        for kind in ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"])
        server = f"{paths} server {{ listen {LOOPBACK}:{port}; {locations} }}"
        config = re.sub(r"^\s*(user|include /etc/nginx/(modules-enabled|conf\.d)).*", "",
                        Path("/etc/nginx/nginx.conf").read_text(), flags=re.M)
        config = re.sub(r"/run/|/var/log/nginx/", f"{folder}/", config).replace(
            "include /etc/nginx/sites-enabled/*;", server.replace("5450", str(site.port)))
        (folder / "nginx.conf").write_text(config)
        run_server(port, NGINX, "-e", "stderr", "-c", folder / "nginx.conf",
                   "-g", "daemon off; master_process off;")
        return port
    return start


@pytest.fixture
def caddy(folder, run_server):
    def start(site, directives):
        port = free_port()
        directives = directives.replace("5450", str(site.port))
        (folder / "Caddyfile").write_text(
            f"{{\nadmin off\n}}\n:{port} {{\nbind {LOOPBACK}\n{directives}\n}}\n")
        run_server(port, "caddy", "run", "--config", folder / "Caddyfile")
        return port
    return start


def curl(url, *options):
    """Returns the status."""
    command = ["curl", "-so", "/dev/null", "-w", "%{http_code}", "--noproxy", "*", *options, url]
    return int(subprocess.run(command, capture_output=True, timeout=PATIENCE).stdout)


def use_page(browser, daemon, url, token=None):
    browser.get(url)
    if token:
        browser.one("#token:focus").send_keys(token, Keys.ENTER)
    browser.one("[data-display=front] .send input").send_keys("HI", Keys.ENTER)
    browser.expect("[data-display=front] .message", "HI")
    assert texts(daemon) == {"main": "HI"}


@pytest.mark.parametrize("proxy, word", [("nginx", "proxy_pass"), ("caddy", "reverse_proxy")])
def test_the_manuals_snippet_serves_page_and_hooks(request, locked_site, daemon, browser, proxy,
                                                   word):
    port = request.getfixturevalue(proxy)(locked_site, snippet(word))
    use_page(browser, daemon, f"http://pi.test:{port}/leddisp", TOKEN)
    hook = f"http://{LOOPBACK}:{port}/leddisp/api/hook/x"
    assert curl(hook, "-d", "A") == 401
    assert curl(hook, "-d", "A", "-u", f":{TOKEN}", "-H", f"Origin: http://{LOOPBACK}:1") == 403
    assert curl(hook, "-d", "HOOK", "-u", f":{TOKEN}") == 200
    assert sorted(texts(daemon).values()) == ["HI", "HOOK"]


@pytest.mark.parametrize("host", ["pi.test", LOOPBACK])
def test_nginx_may_leave_the_port_out_of_host(serve, daemon, nginx, browser, host):
    port = nginx(serve(daemon, "--name", "pi.test"), AT_ROOT)
    use_page(browser, daemon, f"http://{host}:{port}/")
    other_port = ["-H", f"Host: {host}", "-H", f"Origin: http://{host}:1"]
    assert curl(f"http://{LOOPBACK}:{port}/api/text?text=A", "-d", "", *other_port) == 403


def test_a_bare_proxy_pass_needs_a_token(site, locked_site, daemon, nginx, browser):
    url = f"http://{LOOPBACK}:{nginx(site, BARE)}/api/text?text=A"
    assert curl(url, "-d", "") == curl(url, "-d", "", "-H", "X-Forwarded-For: 127.0.0.1") == 403
    use_page(browser, daemon, f"http://pi.test:{nginx(locked_site, BARE)}/", TOKEN)


def test_a_login_at_nginx_goes_together_with_the_token(locked_site, daemon, nginx, browser, folder):
    (folder / "logins").write_text("me:{PLAIN}secret\n")
    port = nginx(locked_site, f"auth_basic panel; auth_basic_user_file {folder}/logins; {AT_ROOT}")
    assert curl(f"http://{LOOPBACK}:{port}/") == 401
    use_page(browser, daemon, f"http://me:secret@pi.test:{port}/", TOKEN)


def test_events_come_one_by_one_through_a_caddy_that_compresses(site, daemon, caddy):
    connection = connect(caddy(site, "encode gzip\nreverse_proxy 127.0.0.1:5450"))
    connection.request("GET", "/api/events", headers={"Accept-Encoding": "gzip"})
    with connection.getresponse() as stream:
        assert stream.headers["Content-Encoding"] != "gzip"
        next_event(stream, "picture")
        daemon.do("text front HI")
        next_event(stream, "state", lambda state: state["messages"])
    connection.close()


def test_the_token_of_an_application_beside_it_is_left_alone(locked_site, daemon, nginx, browser):
    neighbour = "location = /app { default_type text/html; return 200 app; }"
    url = f"http://pi.test:{nginx(locked_site, neighbour + snippet('proxy_pass'))}"
    browser.get(f"{url}/app")
    browser.execute_script("localStorage.token = arguments[0]", TOKEN)
    browser.get(f"{url}/leddisp/")
    browser.one("#token:focus")
    browser.execute_script("localStorage.token = 'theirs'")
    use_page(browser, daemon, f"{url}/leddisp/", TOKEN)
    assert browser.execute_script("return localStorage.token") == "theirs"


@pytest.mark.parametrize("is_allowed", [True, False])
def test_only_a_named_site_may_frame_the_page(serve, daemon, nginx, browser, is_allowed):
    site = serve(daemon, "--frame-ancestor", f"http://{LOOPBACK}:{'*' if is_allowed else 1}")
    port = nginx(site, f"default_type text/html; return 200 '<iframe src={site.url}></iframe>';")
    browser.get(f"http://{LOOPBACK}:{port}/")
    browser.switch_to.frame(0)
    if is_allowed:
        browser.one("[data-display=front] .send input").send_keys("HI", Keys.ENTER)
        wait_for(lambda: texts(daemon) == {"main": "HI"})
    else:
        wait_for(lambda: any("frame-ancestors" in entry["message"]
                             for entry in browser.get_log("browser")), "the refusal")
        assert browser.all("#cards") == []
    browser.switch_to.default_content()
