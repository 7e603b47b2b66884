"""Copy to a list, and change it in place."""


def fill(a, b, i):
    a, b = list(a), list(b)
    del a[i]
    b.pop(i)
    return tuple(a), tuple(b)


def erase(b0, b1):
    result = [b0, b1]
    result.append(min(-b0, b1))
    result[0] += result[2]
    result[1] = b1 - result[-1]
    return tuple(result)
