from scipy.sparse import coo_array

SIDE = 1_000_000
COMPARED_ROWS = 1000


def coordinates(rows, columns, values):
    return coo_array((values, (rows, columns)), shape=(SIDE, SIDE))


def times_dense(rows, columns, values, x):
    a = coordinates(rows, columns, values).tocsr()
    return lambda: a @ x


def times_sparse(*entries):
    a = coordinates(*entries).tocsr()

    def run():
        product = a @ a
        return product.data[product.indptr[SIDE - COMPARED_ROWS] :]

    return run


def to_csr(*entries):
    a = coordinates(*entries)
    return lambda: a.tocsr().data


SCIPY = {"dense": times_dense, "sparse": times_sparse, "coo-to-csr": to_csr}
