"""The release number, which the package and the generated headers share."""

VERSION = "0.1.0"
