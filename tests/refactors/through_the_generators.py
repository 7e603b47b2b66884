from dynnikov.braid import sigma, sigma_inverse


def untwist(*window):
    generator = sigma_inverse if window[0] > window[1] else sigma
    return generator(*window)
