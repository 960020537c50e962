namespace NetworkSpeed.Core;

/// <summary>Union-find over the numbers from 0 up. A set's root is its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int RootOf(int member)
    {
        while (parents[member] != member)
            member = parents[member] = parents[parents[member]];
        return member;
    }

    public void Join(int one, int other)
    {
        var (a, b) = (RootOf(one), RootOf(other));
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
