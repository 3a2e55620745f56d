"""What screens share: the context, sound, navigation, and parts that several of them show."""
