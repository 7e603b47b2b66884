from dynnikov import braid


def mirrored(rule):
    def conjugate(a0, a1, b0, b1):
        window = rule(-a0, -a1, b0=b0, b1=b1)
        return tuple(-x if k < 2 else x for k, x in enumerate(window))

    return conjugate


sigma = mirrored(braid.sigma_inverse)
