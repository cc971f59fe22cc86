def write_page(entries):
    pass
