namespace TexCluster.Seed.Scheduling;

/// <summary>Items in the order of keys that change, so that the first is found without looking at the others.</summary>
/// <param name="keyOf">An item's key, which no other has, or null if the item is not to be ranked now.</param>
internal sealed class Ranking<TItem, TKey>(Func<TItem, TKey?> keyOf)
    where TItem : class
    where TKey : struct, IComparable<TKey>
{
    private readonly Dictionary<TItem, TKey> keys = [];
    private readonly SortedSet<(TKey Key, TItem? Item)> order =
        new(Comparer<(TKey Key, TItem? Item)>.Create((a, b) => a.Key.CompareTo(b.Key)));

    public TItem? First => order.Min.Item;

    public IEnumerable<TItem> InOrder => order.Select(place => place.Item!);

    /// <summary>To be called whenever something that the item's key depends on has changed.</summary>
    public void Update(TItem item)
    {
        Remove(item);
        if (keyOf(item) is { } key)
        {
            keys[item] = key;
            order.Add((key, item));
        }
    }

    public void Remove(TItem item)
    {
        if (keys.Remove(item, out var key))
        {
            order.Remove((key, item));
        }
    }
}
