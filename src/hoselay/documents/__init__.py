"""Printed documents and their writers. Nothing here knows what a document is about."""
