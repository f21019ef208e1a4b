def bench():
    pass


def plot():
    pass
