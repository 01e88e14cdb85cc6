"""Calls to an LMS over TLS, on loopback."""

import ssl
import time
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from grader.benchmarks.lms.loopback import RawResponse, Site, as_json
from grader.web.lti.protocol import outbound


class SecureSite(Site):
    def __init__(self, key_and_certificate):
        super().__init__()
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(key_and_certificate)
        self._server.socket = context.wrap_socket(self._server.socket, server_side=True)
        self.url = self.url.replace("http:", "https:")

    def respond(self, request):
        return RawResponse(slow_header()) if request.path == "/slow" else as_json(["x" * 100_000])


def slow_header():
    yield b"HTTP/1.1 200 OK\r\nSlow: "
    for _ in range(600):
        time.sleep(0.05)
        yield b"x"


@pytest.fixture
def certificate(tmp_path):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name, day = x509.Name.from_rfc4514_string("CN=localhost"), timedelta(days=1)
    unsigned = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    signed = unsigned.add_extension(x509.SubjectAlternativeName([x509.DNSName("localhost")]), False).sign(
        key, hashes.SHA256()
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    (path := tmp_path / "localhost.pem").write_bytes(private + signed.public_bytes(pem))
    return path


def test_a_reply_needs_a_trusted_certificate_and_must_come_in_time(certificate, monkeypatch):
    with SecureSite(certificate) as site:
        with pytest.raises(outbound.LmsError, match="certificate verify failed"):
            outbound.call(site.url, {})
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert outbound.call(site.url, {}).json() == ["x" * 100_000]
        with pytest.raises(outbound.LmsError, match="mismatch"):
            outbound.call(site.url.replace("localhost", "127.0.0.1"), {})
        monkeypatch.setattr(outbound, "TIMEOUT", 0.5)
        with pytest.raises(outbound.LmsError, match="timed out"):
            outbound.call(f"{site.url}/slow", {})
