from dynnikov.verify.testing.workers import isolated

__all__ = ["isolated"]
