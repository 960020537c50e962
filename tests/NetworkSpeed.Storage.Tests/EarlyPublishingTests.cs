using NetworkSpeed.Core.Rows;
using NetworkSpeed.Jobs.Background;
using NetworkSpeed.Storage.Queries;
using static NetworkSpeed.Storage.Tests.TestStore;

namespace NetworkSpeed.Storage.Tests;

/// <summary>A second night with two changed roads, each a batch, whose publishing begins after the first.</summary>
public sealed class EarlyPublishingTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly Feature[] Tonight = [Road(1, 20), Road(2, 25), Road(3, 60)];

    [Theory, On(StoreKind.PostGis)]
    public async Task Readers_see_the_old_run_until_the_last_batch_and_then_the_rows_of_a_direct_run(StoreKind kind)
    {
        using TestStore store = new(kind),
            direct = new(StoreKind.GeoPackage);
        direct.Screen(Tonight);
        var night = Begin(store, CancellationToken.None);
        Assert.Equal(night.Before, store.Elements());

        night.Jobs.Screen(night.RunId, 2);
        await night.Early.WaitAsync(Patience);

        var run = store.Read(session => session.CurrentRun())!;
        Assert.Equal((night.RunId, 2L), (run.Id, run.BatchesDone));
        Assert.Equal(direct.Elements(), store.Elements());
        Assert.Equal(store.RowsIn("hotspots"), run.PoorHotspots + run.FairHotspots);
        Assert.Empty(store.Texts("SELECT chain_id FROM shelved_elements INTERSECT SELECT chain_id FROM elements"));
    }

    [Theory, On(StoreKind.PostGis)]
    public async Task It_gives_way_to_a_verdict_typed_in_a_gis_which_the_run_then_keeps(StoreKind kind)
    {
        using var store = new TestStore(kind);
        var night = Begin(store, CancellationToken.None);

        store.Edit("UPDATE sites SET status = 'confirmed' WHERE road_ref = 'EN 1'");

        await Assert.ThrowsAsync<OperationCanceledException>(() => night.Early.WaitAsync(Patience));
        Assert.Equal(night.Before, store.Elements());
        night.Jobs.Screen(night.RunId, 2);
        night.Jobs.Publish(night.RunId);
        Assert.Equal(night.RunId, store.Read(session => session.CurrentRun())!.Id);
        Assert.Equal(["EN 1"], store.Texts("SELECT road_ref FROM sites WHERE status = 'confirmed'"));
    }

    [Theory, On(StoreKind.PostGis)]
    public async Task It_gives_way_to_the_end_of_its_run(StoreKind kind)
    {
        using var store = new TestStore(kind);
        var night = Begin(store, CancellationToken.None);

        night.Jobs.End(night.RunId, RunStatus.Failed, "A batch failed.");

        await Assert.ThrowsAsync<OperationCanceledException>(() => night.Early.WaitAsync(Patience));
        Assert.Equal(night.Before, store.Elements());
    }

    [Theory, On(StoreKind.PostGis)]
    public async Task It_ends_with_the_server(StoreKind kind)
    {
        using var store = new TestStore(kind);
        using var stopping = new CancellationTokenSource();
        var night = Begin(store, stopping.Token);

        await stopping.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => night.Early.WaitAsync(Patience));
        Assert.Equal(night.Before, store.Elements());
    }

    private static Night Begin(TestStore store, CancellationToken stopping)
    {
        store.Screen(Road(1, 20), Road(2, 20), Road(3, 20));
        var before = store.Elements();
        store.Put(Tonight);
        var (jobs, id) = store.StartNight();
        jobs.Plan(id);
        jobs.Screen(id, 1);

        // A sequence knows no transactions, so it shows when the first batch is in the layer.
        string LastFid() =>
            store.Texts("SELECT pg_sequence_last_value(pg_get_serial_sequence('elements', 'fid'))::text")[0];
        var lastFid = LastFid();
        var early = Task.Run(new EarlyPublishing(store.Store, id, stopping).Publish, CancellationToken.None);
        Assert.True(SpinWait.SpinUntil(() => LastFid() != lastFid, Patience));
        return new(jobs, id, early, before);
    }

    private sealed record Night(RunJobs Jobs, long RunId, Task Early, List<RatedElement> Before);
}
