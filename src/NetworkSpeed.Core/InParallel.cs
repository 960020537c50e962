using System.Runtime.ExceptionServices;

namespace NetworkSpeed.Core;

/// <summary>
/// Maps items on all cores, keeping their order. Parallel LINQ takes longer to load than a district to chain.
/// </summary>
internal static class InParallel
{
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> map) =>
        Map(items, () => map, (item, own) => own(item));

    /// <param name="newScratch">Makes the working space of one thread.</param>
    public static TResult[] Map<TItem, TScratch, TResult>(
        IReadOnlyList<TItem> items,
        Func<TScratch> newScratch,
        Func<TItem, TScratch, TResult> map
    )
    {
        var results = new TResult[items.Count];
        Each(results.Length, newScratch, (i, scratch) => results[i] = map(items[i], scratch));
        return results;
    }

    /// <summary>Acts on each number from 0 up to a count.</summary>
    public static void Each<TScratch>(int count, Func<TScratch> newScratch, Action<int, TScratch> act)
    {
        try
        {
            Parallel.For(
                0,
                count,
                newScratch,
                (i, _, scratch) =>
                {
                    act(i, scratch);
                    return scratch;
                },
                _ => { }
            );
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
