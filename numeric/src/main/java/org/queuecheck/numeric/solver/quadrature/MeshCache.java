package org.queuecheck.numeric.solver.quadrature;

import org.queuecheck.model.Memo;
import org.queuecheck.model.size.SizeLaw;

/** Keeps the latest meshes, since other loads and policies often need the same. Safe for several threads. */
public final class MeshCache {
    private static final int MOST_KEPT = 32;
    private static final int MOST_PIECES = 400;

    private record Key(SizeLaw law, Resolution resolution) {}

    private final Memo<Key, Mesh> known = new Memo<>(MOST_KEPT, mesh -> mesh.pieces.size() <= MOST_PIECES);

    public Mesh of(SizeLaw law, Resolution resolution) {
        return known.get(new Key(law, resolution), key -> Mesh.of(law, resolution));
    }
}
