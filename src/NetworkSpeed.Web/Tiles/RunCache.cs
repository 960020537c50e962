using System.Data.Common;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Hosting;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Queries;

namespace NetworkSpeed.Web.Tiles;

/// <summary>
/// Keeps what is costly to work out and holds for a whole run. Each value is read through the asker's own session and filed under
/// that session's run, so no answer mixes two runs, whichever process published them.
/// </summary>
internal sealed class RunCache(ResultStore store) : BackgroundService
{
    private const long TileBytes = 64 << 20;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMinutes(1);

    private readonly MemoryCache tiles = new(new MemoryCacheOptions { SizeLimit = TileBytes });
    private readonly Slot<NetworkOutline> outline = new(NetworkOutline.Read);
    private readonly Slot<HashSet<long>> newRanks = new(MapQueries.NewRanks);

    public NetworkOutline Outline(StoreSession session) => outline.Get(session);

    /// <summary>The ranks of the hotspots that match, worst first.</summary>
    public List<long> Ranks(StoreSession session, RowFilter filter, bool onlyNew) =>
        onlyNew ? session.Ranks(filter).FindAll(newRanks.Get(session).Contains) : session.Ranks(filter);

    public byte[] Tile(Run? run, string address, Func<byte[]> draw) => tiles.GetOrCreate((run?.FinishedAt, address), entry =>
    {
        var tile = draw();
        entry.Size = tile.Length + (2 * address.Length) + 256;
        return tile;
    })!;

    public override void Dispose()
    {
        tiles.Dispose();
        base.Dispose();
    }

    /// <summary>Reads each new run before anyone asks for it, so that the morning's first map is as quick as the second.</summary>
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookEvery);
        do
        {
            try
            {
                using var session = store.Read();
                Outline(session);
            }
            catch (DbException)
            {
                // The request that needs the outline meets the same fault, and reports it.
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    /// <summary>A run is known by when it finished, since a store made afresh uses the same ids again.</summary>
    private sealed class Slot<T>(Func<StoreSession, T> read)
        where T : class
    {
        private readonly Lock gate = new();
        private DateTime? finishedAt;
        private T? value;

        public T Get(StoreSession session)
        {
            var wanted = session.CurrentRun()?.FinishedAt;
            lock (gate)
            {
                if (value is null || finishedAt != wanted)
                {
                    value = null;
                    (value, finishedAt) = (read(session), wanted);
                }

                return value;
            }
        }
    }
}
