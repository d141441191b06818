"""From facts to text: sections give blocks, blocks are fitted, templates lay them out."""
