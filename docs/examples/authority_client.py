#!/usr/bin/python3
"""A station's side of docs/authority-protocol.md: obtains a grant, claims its cards, and gives them back.

Needs Debian's python3-qpid-proton and python3-cryptography. It keeps its keys in memory, which a real station must not.

    authority_client.py ENROLMENT_FILE PROFILE PROFILE_DIGEST SERIAL:UID...   (the enrolment's code on standard input)
"""

import base64
import hashlib
import hmac
import io
import json
import sys
import tempfile
import time
import uuid

from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, utils
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from proton import Message, SSLDomain, symbol
from proton.reactor import LinkOption
from proton.utils import BlockingConnection

TIMEOUT_SECONDS = 120


def cbc(key, blocks):
    return Cipher(algorithms.AES(key), modes.CBC(bytes(16))).encryptor().update(blocks)


def mac(key, data):
    return cbc(key, hmac.digest(cbc(key, b"cardwright annex X HMAC key v1.0"), data, "sha256"))


def decipher(key, purpose, text):
    data = base64.b64decode(text)
    once = mac(key, b"cardwright seal " + purpose.encode() + data[:16])
    return AESGCM(once).decrypt(bytes(12), data[16:], None)


def require(holds, what):
    if not holds:
        sys.exit(f"refused: {what}")


def raw_objects(text):
    """The envelope's three objects, each as its exact text."""
    objects, at, decoder = {}, text.index("{") + 1, json.JSONDecoder()
    while len(objects) < 3:
        name, at = decoder.raw_decode(text, text.index('"', at))
        start = text.index("{", at)
        _, at = decoder.raw_decode(text, start)
        objects[name] = text[start:at]
    return objects


class AsQueue(LinkOption):
    def apply(self, link):
        (link.target if link.is_sender else link.source).capabilities.put_object(symbol("queue"))


class Station:
    def __init__(self, enrolment_file, code):
        with open(enrolment_file, encoding="utf-8") as file:
            content = json.load(file)["content"]
        clear = decipher(hashlib.sha256(bytes.fromhex(code.replace("-", ""))).digest(), "enrolment", content)
        self.key, enrolment = clear[:32], json.loads(clear[32:])
        self.terms = terms = enrolment["terms"]
        with tempfile.NamedTemporaryFile("w", suffix=".pem") as pinned:
            pinned.write(terms["broker"]["certificate"])
            pinned.flush()
            tls = SSLDomain(SSLDomain.MODE_CLIENT)
            tls.set_trusted_ca_db(pinned.name)
            tls.set_peer_authentication(SSLDomain.VERIFY_PEER)
        self.connection = BlockingConnection(
            terms["broker"]["url"], timeout=TIMEOUT_SECONDS, ssl_domain=tls,
            user=terms["station"], password=enrolment["password"], allowed_mechs="PLAIN")
        queues = "cardwright." + terms["authority"]
        self.sender = self.connection.create_sender(queues + ".requests", options=AsQueue())
        self.receiver = self.connection.create_receiver(f"{queues}.station.{terms['station']}", options=AsQueue())

    def ask(self, event, **fields):
        event_id = str(uuid.uuid4())
        header = json.dumps({
            "version": 2, "eventSystem": "SSA", "eventId": event_id, "eventType": event, "payloadVersion": 1,
            "eventDateTime": time.strftime("%Y%m%d%H%M%S", time.gmtime()),
            "senderId": self.terms["station"], "destinationId": self.terms["authority"]})
        payload = json.dumps({"eventId": event_id, **fields})
        macs = json.dumps(self.macs(header, payload))
        self.sender.send(Message(body=f'{{"header": {header}, "payload": {payload}, "mac": {macs}}}'))

        answer = raw_objects(bytes(self.receiver.receive().body).decode())
        self.receiver.accept()
        header, payload = json.loads(answer["header"]), json.loads(answer["payload"])
        require(json.loads(answer["mac"]) == self.macs(answer["header"], answer["payload"]), "a wrong MAC")
        require(payload["eventId"] == header["eventId"] and payload["inReplyTo"] == event_id, "another answer")
        require(header["eventType"] != 899, payload.get("text"))
        return payload

    def macs(self, header, payload):
        return {"algorithmId": "HmacSHA256",
                "headerMac": base64.b64encode(mac(self.key, header.encode())).decode(),
                "payloadMac": base64.b64encode(mac(self.key, payload.encode())).decode()}

    def verify(self, grant):
        fields = "id issue authority station profile profileDigest count cardsDigest notBefore notAfter".split()
        lines = ["cardwright grant 1", *(str(grant[field]) for field in fields), json.dumps(grant["keysByGrant"]),
                 ",".join(f"{label}={version}" for label, version in sorted(grant["keyVersions"].items())),
                 json.dumps(grant["withData"]), grant["mapDigest"], *grant["officers"]]
        signature = utils.encode_dss_signature(int(grant["signature"][:64], 16), int(grant["signature"][64:], 16))
        public_key = serialization.load_der_public_key(bytes.fromhex(self.terms["signingKey"]))
        public_key.verify(signature, "\n".join(lines).encode(), ec.ECDSA(hashes.SHA256()))


def cards_digest(cards):
    pairs = sorted((int(serial), bytes.fromhex(uid)) for serial, uid in (card.split(":") for card in cards))
    return hashlib.sha256(b"".join(serial.to_bytes(8, "big") + bytes([len(uid)]) + uid for serial, uid in pairs)).hexdigest()


def cards_of(block):
    """Each card's serial, keys and columns."""
    data = io.BytesIO(block)

    def number(size):
        return int.from_bytes(data.read(size), "big")

    def pairs():
        return dict((data.read(number(2)).decode(), data.read(number(2))) for _ in range(number(2)))

    while data.tell() < len(block):
        yield number(8), pairs(), pairs()


def main(enrolment_file, profile, profile_digest, *cards):
    station = Station(enrolment_file, input().strip())
    print("revoked cards:", station.ask(840, list="media")["total"])

    wanted = {"profile": profile, "profileDigest": profile_digest.lower(), "cardsDigest": cards_digest(cards)}
    status = station.ask(810, count=len(cards), cards=cards, days=1, **wanted)
    print("request", status["id"], status["state"], flush=True)
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while status["state"] == "pending" and time.monotonic() < deadline:
        time.sleep(0.5)
        status = station.ask(814, grant=status["id"])
    require(status["state"] == "granted", status["state"])

    grant = status["grant"]
    station.verify(grant)
    require(grant["station"] == station.terms["station"] and wanted.items() <= grant.items(), "another grant")
    require(time.strftime("%Y%m%d%H%M%S", time.gmtime()) <= grant["notAfter"], "expired")
    print("granted by", " and ".join(grant["officers"]))

    for content in station.ask(820, grant=grant["id"], number=1, cards=cards, keys=True)["content"]:
        for serial, keys, _ in cards_of(decipher(station.key, "block " + grant["id"], content)):
            slot = min(keys)
            print(f"serial {serial}: {len(keys)} keys; {slot} has the check value {cbc(keys[slot], bytes(16))[:3].hex()}")

    print("now", station.ask(830, grant=grant["id"], begun=[], encoded=[], rejected=[], close=True)["state"])
    station.connection.close()


if __name__ == "__main__":
    require(len(sys.argv) > 4, __doc__)
    main(*sys.argv[1:])
