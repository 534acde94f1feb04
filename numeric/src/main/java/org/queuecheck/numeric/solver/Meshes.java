package org.queuecheck.numeric.solver;

import org.queuecheck.model.Memo;
import org.queuecheck.model.size.SizeLaw;

/** Keeps the latest meshes, since other loads and policies often need the same. Safe for several threads. */
final class Meshes {
    private static final int MOST_KEPT = 32;
    private static final int MOST_PIECES = 400;

    private record Key(SizeLaw law, Needs needs) {}

    private final Memo<Key, Mesh> known =
            new Memo<>(MOST_KEPT, mesh -> mesh.pieces().size() <= MOST_PIECES);

    Mesh of(SizeLaw law, Needs needs) {
        return new Mesh(known.get(new Key(law, needs), key -> new Mesh(law, needs)));
    }
}
