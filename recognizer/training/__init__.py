"""Training packs and accents from manifests."""
