"""A strict LTI 1.3 platform with the habits of Moodle or of Canvas. It shares no code with the tool."""

import json
import secrets
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from typing import Any
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa
from jwt.algorithms import RSAAlgorithm

from grader.benchmarks.lms.gradebook import Column, Flavour
from grader.benchmarks.lms.loopback import RawResponse, Request, Response, Site, as_json, as_page, posting

SPEC = "https://purl.imsglobal.org/spec/"
CLAIM = f"{SPEC}lti/claim/"
MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
_SCORE, _COLUMNS = f"{SPEC}lti-ags/scope/score", f"{SPEC}lti-ags/scope/lineitem"
_ROSTER = f"{SPEC}lti-nrps/scope/contextmembership.readonly"
_MEDIA = "application/vnd.ims."
_PAGE_SIZE = 50
_FRAME = '<iframe name="tool" title="Tool" style="width:100%;height:99vh;border:0" {}></iframe>'
_STORAGE = """<script>const kept = {};
addEventListener("message", ({data, source, origin}) => {
  if (data.subject === "lti.put_data") kept[origin + data.key] = data.value;
  source.postMessage({...data, subject: data.subject + ".response", value: kept[origin + data.key]}, origin);
})</script>"""


@dataclass
class Person:
    name: str
    role: str = "Learner"
    status: str = "Active"


@dataclass
class Link:
    course: str
    item: dict[str, Any]
    column: Column | None
    id: str = field(default_factory=lambda: secrets.token_hex(4))


class StandIn(Site):
    def __init__(self, flavour: Flavour) -> None:
        super().__init__()
        self.flavour, self.client_id, self.deployment = flavour, secrets.token_hex(8), "1:abc"
        self.issuer = "https://canvas.instructure.com" if flavour == "canvas" else self.url
        self.tool: dict[str, Any] = {}
        """The registration: `initiate_login_uri`, `redirect_uris` and `jwks_uri`."""
        self.people: dict[str, Person] = {}
        self.links: list[Link] = []
        self.tokens: dict[str, list[str]] = {}
        self.registration_token = secrets.token_hex(8)
        self.intercept: Callable[[Request], Response | RawResponse | None] = lambda request: None
        """Answers in the platform's place, to act out an outage."""
        self._hints: dict[str, dict[str, str]] = {}
        self._assertions: set[str] = set()
        self.rotate_key()

    def rotate_key(self) -> None:
        self.key, self.kid = rsa.generate_private_key(65537, 2048), secrets.token_hex(4)

    def launch_url(self, user: str, link: Link | None = None, course: str = "heat") -> str:
        """The course page that frames a link, or with none the picker."""
        where = {"link": link.id, "course": link.course} if link else {"course": course}
        return f"{self.url}/course?{urlencode({'user': user, **where})}"

    def registration_url(self, invitation: str) -> str:
        query = {"openid_configuration": f"{self.url}/openid", "registration_token": self.registration_token}
        return f"{invitation}?{urlencode(query)}"

    def respond(self, request: Request) -> Response | RawResponse:
        if "Python-urllib" in request.headers.get("User-Agent", "Python-urllib"):
            return Response(403, "A User-Agent is required.")
        view = getattr(self, f"_at_{request.path.split('/')[1]}", None)
        try:
            return self.intercept(request) or (view(request) if view else Response(404))
        except (jwt.PyJWTError, KeyError, ValueError) as error:
            return as_json({"error": repr(error)}, 400)
        except PermissionError:
            return as_json({"error": "invalid_token"}, 401)

    def _at_admin(self, request: Request) -> Response:
        closing = "<script>onmessage = ({data}) => document.title = data.subject</script>"
        return as_page(closing + _FRAME.format(f'src="{escape(self.registration_url(request.query["invitation"]))}"'))

    def _at_openid(self, request: Request) -> Response:
        _require(request.headers["Authorization"] == f"Bearer {self.registration_token}", "registration token")
        ends = {f"{name}_endpoint": f"{self.url}/{name}" for name in ("authorization", "token", "registration")}
        return as_json({"issuer": self.issuer, "jwks_uri": f"{self.url}/keys", **ends})

    def _at_registration(self, request: Request) -> Response:
        _require(request.headers["Authorization"] == f"Bearer {self.registration_token}", "registration token")
        tool, name = json.loads(request.body), f"{SPEC}lti-tool-configuration"
        _require(tool["application_type"] == "web" and tool["response_types"] == ["id_token"], "application type")
        _require(set(tool["grant_types"]) == {"implicit", "client_credentials"}, "grant types")
        _require(tool["token_endpoint_auth_method"] == "private_key_jwt" and tool["client_name"], "method")
        _require(tool[name].keys() >= {"domain", "target_link_uri", "claims", "messages"}, "tool configuration")
        self.tool = tool
        deployed = {"deployment_id": self.deployment} if self.flavour == "moodle" else {}
        return as_json(tool | {"client_id": self.client_id, name: tool[name] | deployed})

    def _at_keys(self, request: Request) -> Response:
        public = RSAAlgorithm.to_jwk(self.key.public_key(), as_dict=True)
        return as_json({"keys": [{"kty": "RSA", "n": public["n"], "e": public["e"], "kid": self.kid}]})

    def _at_course(self, request: Request) -> Response:
        hint = f"{secrets.token_hex(8)} +&=/"
        self._hints[hint] = request.query
        fields = {
            "iss": self.issuer,
            "login_hint": request.query["user"],
            "target_link_uri": self.tool["redirect_uris"][0],
            "lti_message_hint": hint,
            "client_id": self.client_id,
            "lti_deployment_id": self.deployment,
        }
        frames = _FRAME.format("")
        if self.flavour == "canvas":
            fields["lti_storage_target"] = "post_message_forwarding"
            frames += f'<iframe name="post_message_forwarding" srcdoc="{escape(_STORAGE)}" hidden></iframe>'
        return as_page(frames + posting(self.tool["initiate_login_uri"], fields, "tool"))

    def _at_authorization(self, request: Request) -> Response:
        asked = request.query
        fixed = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
        _require((fixed | {"client_id": self.client_id}).items() <= asked.items(), "login parameters")
        _require(asked["redirect_uri"] in self.tool["redirect_uris"], "redirect_uri")
        # Moodle's hint works once, so a tool cannot come here and then start again in a new window.
        visit = self._hints.pop(asked["lti_message_hint"])
        _require(visit["user"] == asked["login_hint"], "login_hint")
        token = jwt.encode(self._claims(visit) | {"nonce": asked["nonce"]}, self.key, "RS256", {"kid": self.kid})
        return as_page(posting(asked["redirect_uri"], {"id_token": token, "state": asked["state"]}))

    def _claims(self, visit: dict[str, str]) -> dict[str, Any]:
        user, course, now = visit["user"], visit["course"], int(time.time())
        roles = [MEMBERSHIP + self.people[user].role]
        if self.flavour == "canvas":
            # What the person is anywhere in the school.
            roles.append("http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor")
        claims = {
            **{"iss": self.issuer, "aud": self.client_id, "sub": user, "iat": now, "exp": now + 60},
            **({"azp": self.client_id} if self.flavour == "canvas" else {}),
            **self._identity(user),
            f"{CLAIM}version": "1.3.0",
            f"{CLAIM}deployment_id": self.deployment,
            f"{CLAIM}roles": roles,
            f"{CLAIM}context": {"id": course, "title": f"Synthetic course: {course}"},
            f"{SPEC}lti-nrps/claim/namesroleservice": {"context_memberships_url": f"{self.url}/members/{course}"},
        }
        if "link" not in visit:
            back = f"{self.url}/linked?course={course}"
            linking = {"deep_link_return_url": back, "accept_types": ["ltiResourceLink"], "data": f"for {course}"}
            kind = {f"{CLAIM}message_type": "LtiDeepLinkingRequest"}
            return claims | kind | {f"{SPEC}lti-dl/claim/deep_linking_settings": linking}
        link = self._link(visit["link"])
        own = {"lineitem": self._column_url(link)} if link.column else {}
        return claims | {
            f"{CLAIM}message_type": "LtiResourceLinkRequest",
            f"{CLAIM}resource_link": {"id": link.id},
            f"{CLAIM}custom": link.item.get("custom", {}),
            f"{SPEC}lti-ags/claim/endpoint": {"scope": [_SCORE, _COLUMNS], "lineitems": f"{self.url}/columns", **own},
        }

    def _identity(self, user: str) -> dict[str, str]:
        privacy = self.tool.get(f"{SPEC}lti-tool-configuration", {}).get(
            "https://canvas.instructure.com/lti/privacy_level"
        )
        is_anonymous = self.flavour == "canvas" and privacy != "public"
        return {} if is_anonymous else {"name": self.people[user].name, "email": f"{user}@example.edu"}

    def _link(self, link_id: str) -> Link:
        return {link.id: link for link in self.links}[link_id]

    def _column_url(self, link: Link) -> str:
        return f"{self.url}/column/{link.id}" + ("/lineitem?type_id=1" if self.flavour == "moodle" else "")

    def _from_tool(self, token: str, audience: str) -> dict[str, Any]:
        with build_opener(ProxyHandler({})).open(self.tool["jwks_uri"], timeout=30) as reply:
            key = {key["kid"]: key for key in json.load(reply)["keys"]}[jwt.get_unverified_header(token)["kid"]]
        _require(key["alg"] == "RS256" and key["use"] == "sig" and "d" not in key, "published key")
        return jwt.decode(
            token, jwt.PyJWK(key), ["RS256"], {"require": ["exp", "iat"]}, audience=audience, issuer=self.client_id
        )

    def _at_linked(self, request: Request) -> Response:
        claims, course = self._from_tool(request.form["JWT"], self.issuer), request.query["course"]
        expected = {
            f"{CLAIM}message_type": "LtiDeepLinkingResponse",
            f"{CLAIM}version": "1.3.0",
            f"{CLAIM}deployment_id": self.deployment,
            f"{SPEC}lti-dl/claim/data": f"for {course}",
        }
        _require(expected.items() <= claims.items() and claims["nonce"], "deep-linking response")
        [item] = claims[f"{SPEC}lti-dl/claim/content_items"]
        _require(item["type"] == "ltiResourceLink" and item["url"] in self.tool["redirect_uris"], "content item")
        self.links.append(Link(course, item, Column(self.flavour, item["lineItem"]["scoreMaximum"])))
        return as_page("<h1>Added</h1>")

    def _at_token(self, request: Request) -> Response:
        form = request.form
        _require(form["grant_type"] == "client_credentials", "grant_type")
        _require(form["client_assertion_type"] == "urn:ietf:params:oauth:client-assertion-type:jwt-bearer", "type")
        claims = self._from_tool(form["client_assertion"], f"{self.url}/token")
        _require(claims["sub"] == self.client_id and claims["jti"] not in self._assertions, "assertion")
        _require(set(form["scope"].split()) <= set(self.tool["scope"].split()), "scope")
        self._assertions.add(claims["jti"])
        self.tokens[token := secrets.token_hex(16)] = form["scope"].split()
        return as_json({"access_token": token, "token_type": "Bearer", "expires_in": 3600})

    def _authorize(self, request: Request, scope: str, media: str) -> None:
        if scope not in self.tokens.get(request.headers.get("Authorization", "").removeprefix("Bearer "), ()):
            raise PermissionError
        _require(request.headers["Content-Type" if request.body else "Accept"] == _MEDIA + media, "media type")

    def _at_column(self, request: Request) -> Response:
        self._authorize(request, _SCORE, "lis.v1.score+json")
        link, score = self._link(request.path.split("/")[2]), json.loads(request.body)
        is_addressed = request.query == ({"type_id": "1"} if self.flavour == "moodle" else {})
        if link.column is None or not (is_addressed and request.path.endswith("/scores")):
            return Response(404)
        person = self.people.get(score["userId"])
        return Response(link.column.post(score, person is not None and person.role == "Learner"))

    def _at_columns(self, request: Request) -> Response:
        if request.method == "GET":
            self._authorize(request, _COLUMNS, "lis.v2.lineitemcontainer+json")
            return as_json(
                [{"id": self._column_url(one), "resourceLinkId": one.id} for one in self.links if one.column]
            )
        self._authorize(request, _COLUMNS, "lis.v2.lineitem+json")
        wanted = json.loads(request.body)
        link = self._link(wanted["resourceLinkId"])
        _require(link.column is None, "a second column")
        link.column = Column(self.flavour, wanted["scoreMaximum"])
        return as_json(wanted | {"id": self._column_url(link)}, 201)

    def _at_members(self, request: Request) -> Response:
        self._authorize(request, _ROSTER, "lti-nrps.v2.membershipcontainer+json")
        # In mixed case, which a tool must hand back unaltered.
        start = int(request.query.get("From", 0))
        prefix = "" if self.flavour == "moodle" else MEMBERSHIP
        members = [
            {"user_id": user, "roles": [prefix + person.role], "status": person.status, **self._identity(user)}
            for user, person in list(self.people.items())[start : start + _PAGE_SIZE]
        ]
        links = [f'<{self.url}{request.path}>; rel="first"']
        if start + _PAGE_SIZE < len(self.people):
            links.append(f'<{self.url}{request.path}?From={start + _PAGE_SIZE}>; rel="next"')
        return as_json({"members": members}, Link=",".join(links))


def _require(holds: object, what: str) -> None:
    if not holds:
        raise ValueError(f"wrong {what}")
