$(printf %s "$it" | sed "s|FROM|TO|g")
