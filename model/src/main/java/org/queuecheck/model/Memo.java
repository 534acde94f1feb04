package org.queuecheck.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Remembers the values of a pure function, and starts afresh when it has too many. Safe for several threads. */
public final class Memo<K, V> {
    private final int most;
    private final Predicate<V> worthKeeping;
    private final Map<K, V> known = new ConcurrentHashMap<>();

    public Memo(int most) {
        this(most, value -> true);
    }

    public Memo(int most, Predicate<V> worthKeeping) {
        this.most = most;
        this.worthKeeping = worthKeeping;
    }

    /** No lock is held meanwhile, so the function may be slow, or use this memo. */
    public V get(K key, Function<K, V> function) {
        V value = known.get(key);
        if (value == null) {
            value = function.apply(key);
            if (known.size() >= most) {
                known.clear();
            }
            if (worthKeeping.test(value)) {
                known.put(key, value);
            }
        }
        return value;
    }
}
