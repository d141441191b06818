$ << formula >> $
