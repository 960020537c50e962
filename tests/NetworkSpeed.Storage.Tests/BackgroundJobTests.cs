using NetworkSpeed.Core.Rows;
using NetworkSpeed.Jobs.Background;
using NetworkSpeed.Jobs.Configuration;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;
using NetworkSpeed.Storage.Schema;
using static NetworkSpeed.Storage.Tests.TestStore;

namespace NetworkSpeed.Storage.Tests;

public class BackgroundJobTests
{
    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void Jobs_that_are_repeated_in_any_order_give_the_rows_of_one_direct_run(StoreKind kind)
    {
        using TestStore store = new(kind),
            direct = new(StoreKind.GeoPackage);
        Feature[] roads = [Road(1, 20), Road(2, 60), Road(3, 600)];
        direct.Screen(roads);
        store.Put(roads);
        var (jobs, id) = store.StartNight();
        Action[] steps =
        [
            () => jobs.Plan(id),
            () => jobs.Screen(id, 1),
            () => jobs.Screen(id, 2),
            () => jobs.Screen(id, 3),
            () => jobs.Publish(id),
        ];

        var random = new Random(1);
        for (var round = 0; round < 3; round++)
            Parallel.Invoke([.. steps.Concat(steps).OrderBy(_ => random.Next())]);

        Assert.Equal(RunStatus.Complete, Assert.Single(store.Read(session => session.Runs())).Status);
        Assert.Equal(direct.Elements(), store.Elements());
        Assert.Equal((0, 0), (store.RowsIn("shelved_elements"), store.RowsIn("run_work")));
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void A_night_with_little_memory_gives_every_layer_as_one_with_plenty(StoreKind kind)
    {
        using TestStore store = new(kind),
            ample = new(kind);
        ample.Config = ConfigFile.Read(Machine.InRepository("sample-networks/nightly.json"));
        store.Config = ample.Config with { MemoryVertices = 1000 };
        Night(ample);

        Night(store);

        const string Sums =
            "SELECT layer || checksum FROM layer_checksums UNION SELECT chain_id || checksum FROM chains";
        Assert.Equal(ample.Texts(Sums).Order(), store.Texts(Sums).Order());
        Assert.All([Tables.Sites, Tables.Skipped, Tables.NearbyRoads, Tables.Crashes], layer =>
            Assert.NotEqual(0, store.RowsIn(layer))
        );
    }

    [Theory, On(StoreKind.PostGis)]
    public async Task A_worker_that_is_slow_to_store_its_batch_holds_up_no_other(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Put(Road(1, 20), Road(2, 60));
        var (jobs, id) = store.StartNight();
        jobs.Plan(id);

        using var slow = store.Store.WriteBatch();
        Assert.True(slow.TryFinishBatch(id, 1, []));
        await Task.Run(() => jobs.Screen(id, 2)).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal([1], store.Read(session => session.PendingBatches(id)));
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void A_night_that_would_lose_over_half_of_the_network_is_held_back(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Screen(Road(1, 20), Road(2, 20), Road(3, 20));

        store.Put(Road(1, 60));
        Assert.Equal(RunStatus.HeldBack, Night(store).Status);
        Assert.Equal(3, store.Read(session => session.Roads()).Count);

        store.Put(Road(1, 60), Road(2, 20));
        Assert.Equal(RunStatus.Complete, Night(store).Status);
        Assert.Equal(2, store.Read(session => session.Roads()).Count);
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void A_night_with_no_input_fails_visibly_and_keeps_the_last_result(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Screen(Road(1, 20));
        File.Delete(store.Config.Inputs[0]);

        var run = Night(store);

        Assert.Equal(RunStatus.Failed, run.Status);
        Assert.Contains("roads.geojson", run.Error, StringComparison.Ordinal);
        Assert.Equal((1, 2), (store.Read(session => session.CurrentRun()!.Id), store.RowsIn("hotspots")));
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void Jobs_of_a_run_that_was_overtaken_change_nothing(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Put(Road(1, 20), Road(2, 20));
        var (jobs, id) = store.StartNight();
        jobs.Plan(id);
        jobs.Screen(id, 1);

        store.Screen(Road(3, 600));
        jobs.Screen(id, 2);
        jobs.Publish(id);

        Assert.Equal(
            [RunStatus.Complete, RunStatus.Failed],
            store.Read(session => session.Runs()).Select(run => run.Status)
        );
        Assert.Equal((6, 0), (store.RowsIn("elements"), store.RowsIn("shelved_elements")));
    }

    [Theory]
    [InlineData("2026-07-01T01:00:05Z", "2026-07-02T00:59:00Z", false)]
    [InlineData("2026-07-01T01:00:05Z", "2026-07-02T01:00:00Z", true)]
    [InlineData("2026-12-01T02:00:05Z", "2026-12-02T01:30:00Z", false)]
    public void Two_at_night_in_Lisbon_follows_summer_time(string lastStart, string now, bool isDue) =>
        Assert.Equal(
            isDue,
            Schedule
                .Of(new() { TimeZone = "Europe/Lisbon" })
                .IsDue(Formats.Export.Columns.ParseTimestamp(lastStart), Formats.Export.Columns.ParseTimestamp(now))
        );

    private static Run Night(TestStore store)
    {
        var (jobs, id) = store.StartNight();
        jobs.Plan(id);
        store.Read(session => session.PendingBatches(id)).ForEach(number => jobs.Screen(id, number));
        jobs.Publish(id);
        return store.Read(session => session.FindRun(id)!);
    }
}
