package org.queuecheck.model;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A bounded cache of a pure function. Unlike {@link Cache#get}, it holds no lock while the function runs and does not
 * wrap its exceptions, so the function may be recursive, be interrupted, or refuse its input.
 */
public final class Memo<K, V> {
    private final Cache<K, V> known;
    private final Predicate<V> worthKeeping;

    public Memo(int most) {
        this(most, value -> true);
    }

    public Memo(int most, Predicate<V> worthKeeping) {
        this(CacheBuilder.newBuilder().maximumSize(most).build(), worthKeeping);
    }

    private Memo(Cache<K, V> known, Predicate<V> worthKeeping) {
        this.known = known;
        this.worthKeeping = worthKeeping;
    }

    /** One that also lets its values go when memory is short. */
    public static <K, V> Memo<K, V> ofLargeValues(int most) {
        return new Memo<>(
                CacheBuilder.newBuilder().maximumSize(most).softValues().<K, V>build(), value -> true);
    }

    public V get(K key, Function<K, V> function) {
        V value = known.getIfPresent(key);
        if (value == null) {
            value = function.apply(key);
            if (worthKeeping.test(value)) {
                known.put(key, value);
            }
        }
        return value;
    }
}
