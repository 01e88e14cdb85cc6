"""The only chance in any variant. Call it as `chance.fresh_seed()`, so that the tests can make it repeatable."""

import secrets


def fresh_seed() -> str:
    """One that no student can foresee."""
    return secrets.token_hex(16)
