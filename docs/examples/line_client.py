#!/usr/bin/env python3
"""Takes one card through the line API. It needs only Python's standard library.

    CARDWRIGHT_TOKEN=... line_client.py https://127.0.0.1:8443 line-api.pem CARD_PORT

The card here is one that "cardwright sim serve" offers on CARD_PORT. For a real head, replace SimulatedHead.
"""
import json
import os
import socket
import ssl
import struct
import sys
import uuid
from http.client import HTTPException, HTTPSConnection
from urllib.parse import urlsplit


class SimulatedHead:
    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.replies = self.socket.makefile("rb")

    def reset(self):
        self.socket.sendall(b"\x00\x01\x02")

    def atr(self):
        return self.transmit(b"\x04")

    def transmit(self, command):
        self.socket.sendall(struct.pack(">H", len(command)) + command)
        (length,) = struct.unpack(">H", self.replies.read(2))
        return self.replies.read(length)


def post(station, path, body):
    """Repeating a request is harmless, so a broken connection and "wait" are handled alike."""
    headers = {"Authorization": "Bearer " + os.environ["CARDWRIGHT_TOKEN"]}
    failures = 0
    while True:
        try:
            station.request("POST", path, json.dumps(body), headers)
            reply = json.load(station.getresponse())
        except (OSError, HTTPException):
            station.close()
            failures += 1
            if failures == 3:
                raise
            continue
        if "error" in reply:
            sys.exit(reply["message"])
        if reply["action"] != "wait":
            return reply


def encode(station, name, head):
    visit = uuid.uuid4().hex
    head.reset()
    reply = post(station, f"/v1/heads/{name}/card", {"visit": visit, "atr": head.atr().hex()})
    while reply["action"] != "done":
        answer = {"visit": visit, "step": reply["step"], "answer": ""}
        try:
            if reply["action"] == "reset":
                head.reset()
            else:
                answer["answer"] = head.transmit(bytes.fromhex(reply["command"])).hex()
        except (OSError, struct.error):
            answer["lost"] = True
        reply = post(station, f"/v1/heads/{name}/answer", answer)
    return reply


if __name__ == "__main__":
    url, certificate, card_port = urlsplit(sys.argv[1]), sys.argv[2], int(sys.argv[3])
    # Only this one certificate is trusted, so the address that it is reached at does not matter.
    pinned = ssl.create_default_context(cafile=certificate)
    pinned.check_hostname = False
    connection = HTTPSConnection(url.hostname, url.port, context=pinned, timeout=30)
    print(json.dumps(encode(connection, "head-1", SimulatedHead(card_port))))
