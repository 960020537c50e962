using System.Runtime.CompilerServices;

namespace NetworkSpeed.Core.Spooling;

/// <summary>An array, or null, that is either in memory or in a <see cref="Spool"/>.</summary>
internal readonly record struct Spooled<T>
    where T : unmanaged
{
    // One field for both, since every line of a network has three of these.
    private readonly object? arrayOrSpool;
    private readonly long address;

    public Spooled(T[]? values) => arrayOrSpool = values;

    private Spooled(Spool spool, long address) => (arrayOrSpool, this.address) = (spool, address);

    /// <summary>Each use may read the file, so a loop takes it once.</summary>
    public T[]? Values => address == 0 ? Unsafe.As<T[]?>(arrayOrSpool) : ((Spool)arrayOrSpool!).Read<T>(address);

    /// <summary>Moved to the spool, if that is in use.</summary>
    public Spooled<T> In(Spool spool) =>
        spool.IsInUse && arrayOrSpool is T[] { Length: > 0 } values ? new(spool, spool.Append(values)) : this;

    /// <summary>Keeps the changes made to the array that <see cref="Values"/> gave.</summary>
    public void Save(T[] changed) => (arrayOrSpool as Spool)?.Overwrite(address, changed);
}
