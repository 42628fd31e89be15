"""The socket as a stream of lines, whatever clients do with it."""
import fcntl
import random
import socket
import termios

from daemon import PATIENCE, wait_for

HELLO = "OK leddisp 1"


def has_been_read(client):
    return not any(fcntl.ioctl(client.socket, termios.TIOCOUTQ, bytes(4)))


def wait_until_alone(daemon):
    wait_for(lambda: daemon.counter("clients") == 1, "the other clients to be dropped")


def test_pipelined_requests_are_answered_in_order(daemon):
    daemon.client.send("".join(f"mask lcd {n:x}\nnonsense\nget lcd\n" for n in range(256)))
    for n in range(256):
        assert daemon.client.reply() == "OK"
        assert daemon.client.reply().startswith("ERR unknown-verb ")
        assert daemon.client.reply() == f"OK {n:02X} 00 00 00"


def test_a_request_may_be_split_at_any_byte(daemon):
    requests = "text lcd 21°C\r\nget lcd\r\n".encode()
    splits = [[requests[:n], requests[n:]] for n in range(1, len(requests))]
    for pieces in [*splits, [bytes([byte]) for byte in requests]]:
        daemon.do("clear lcd")
        for piece in pieces:
            daemon.client.send(piece)
            wait_for(lambda: has_been_read(daemon.client))
        assert [daemon.client.reply(), daemon.client.reply()] == ["OK", "OK 5B 06 63 39"]


def test_empty_lines_get_no_reply_and_case_and_blanks_do_not_matter(daemon):
    assert daemon.ask("\n\r\n \t\n\tHeLLo ") == HELLO
    daemon.do("MASK\tLCD.Digits   06,5b")
    assert daemon.get("lcd") == "06 5B 00 00"


def test_half_a_line_holds_up_nobody_and_is_dropped_with_its_client(daemon):
    client = daemon.connect()
    client.send("mask lcd 06\nmask lcd 7f")
    assert client.reply() == "OK"
    assert daemon.get("lcd") == "06 00 00 00"
    client.close()
    wait_until_alone(daemon)
    assert daemon.get("lcd") == "06 00 00 00"


def test_a_client_that_still_listens_needs_no_last_line_end(daemon):
    client = daemon.connect()
    client.send("hello\nhello")
    client.socket.shutdown(socket.SHUT_WR)
    assert client.file.read().decode() == f"{HELLO}\n{HELLO}\n"


def test_a_client_that_never_reads_blocks_nobody_and_loses_nothing(daemon):
    client, request, sent = daemon.connect(), b"help text\n", 0
    client.socket.setblocking(False)
    while True:
        try:
            sent += client.socket.send(request * 100)
        except BlockingIOError:
            break
        assert daemon.ask("hello") == HELLO
        assert sent < 20_000_000, "the daemon piles up replies"
    daemon.do("text front WELCOME")
    daemon.wait_for_scans("front")
    client.socket.settimeout(PATIENCE)
    client.socket.shutdown(socket.SHUT_WR)
    assert client.file.read().count(b"\nOK\n") == sent / len(request)


def test_a_client_may_vanish_in_mid_reply_and_what_it_sent_still_counts(daemon):
    client = daemon.connect()
    client.send("picture\n" * 1000 + "mask lcd 7f\n")
    assert client.file.read(10) == b"= display "
    client.close()
    wait_until_alone(daemon)
    assert daemon.get("lcd") == "7F 00 00 00"


def test_a_thousand_clients_that_do_not_wait_are_all_served(daemon):
    before = daemon.descriptors()
    for _ in range(1000):
        with socket.socket(socket.AF_UNIX) as client:
            client.connect(str(daemon.socket))
            client.sendall(b"append front 1\n")
    assert daemon.connect().ask("hello") == HELLO
    daemon.clients.pop().close()
    wait_until_alone(daemon)
    assert daemon.do("pointer front").startswith(f"{999 % 7} up")
    assert daemon.descriptors() == before


def test_clients_that_take_turns_get_their_own_replies(daemon):
    clients = [daemon.connect() for _ in range(20)]
    for part in ("help no", "thing{}\n"):
        for n, client in enumerate(clients):
            client.send(part.format(n))
    for n, client in enumerate(clients):
        assert f'"nothing{n}"' in client.reply()


def test_any_bytes_get_one_clean_line_for_each_line(daemon):
    chance = random.Random(1)
    for start in [b"x", b"text - ", b"text x", b"lamp bar x", b"glyph - x", b"append sign "] * 100:
        reply = daemon.ask(start + chance.randbytes(chance.randrange(60)).replace(b"\n", b""))
        assert reply.split()[0] in ("OK", "ERR") and not any(c < " " for c in reply)
    assert daemon.ask("hello") == HELLO


def test_a_nul_does_not_cut_a_text_short(daemon):
    daemon.do(b"text lcd 1\x002")
    assert daemon.get("lcd").split()[::2] == ["06", "5B"]
