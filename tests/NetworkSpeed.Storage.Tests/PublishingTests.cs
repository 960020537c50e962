using NetworkSpeed.Core;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Jobs.Pipeline;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;
using static NetworkSpeed.Storage.Tests.TestStore;

namespace NetworkSpeed.Storage.Tests;

public class PublishingTests
{
    private const int RowsPerRoad = 6;

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void Rows_come_back_as_they_were_screened(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Screen(Road(1, 20) with { Properties = new { @ref = "EN 1", name = "São João'); DROP TABLE runs; --" } });
        using var unused = new TestStore(StoreKind.GeoPackage);
        var screened = BatchStep
            .Screen(PlanStep.Plan(new(), store.Config, unused.Store, Spool.Unlimited).Batches.Single())
            .Screened.Single()
            .Result;

        var stored = store.List(session => session.Elements(RowFilter.All));

        Assert.Equal(
            screened.Elements.Select(row => row with { Line = [] }),
            stored.Select(row => row with { Line = [] })
        );
        Assert.Equal(screened.Elements.Select(row => row.Line), stored.Select(row => row.Line));
        Assert.Equal("São João'); DROP TABLE runs; --", stored[0].RoadName);
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void Only_the_changed_road_is_screened_and_stored_again(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Screen(Road(1, 20), Road(2, 60));
        var before = FidsOf(store, "EN 1");

        Assert.Equal(2, store.Screen(Road(1, 20), Road(2, 60)).ChainsReused);
        Assert.Equal(0, store.RowsIn("shelved_elements"));
        Assert.Equal(1, store.Screen(Road(1, 20), Road(2, 600)).ChainsReused);
        Assert.Equal(RowsPerRoad, store.RowsIn("shelved_elements"));
        Assert.Equal(2, store.Screen(Road(1, 20), Road(2, 60)).ChainsReused);

        Assert.Equal(before, FidsOf(store, "EN 1"));
        Assert.Equal(
            (2 * RowsPerRoad, RowsPerRoad, 4),
            (store.RowsIn("elements"), store.RowsIn("shelved_elements"), store.RowsIn("hotspots"))
        );
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void A_road_that_only_moved_down_the_file_is_reused_under_its_new_id(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Screen(Road(1, 20));
        var firstId = store.List(session => session.Hotspots(RowFilter.All))[0].SourceIds;

        Assert.Equal(1, store.Screen(Road(2, 600), Road(1, 20)).ChainsReused);

        var ids = store
            .List(session => session.Elements(RowFilter.All))
            .ToLookup(row => row.RoadRef, row => row.SourceIds);
        Assert.All(ids["EN 2"], id => Assert.Equal(firstId, id));
        Assert.DoesNotContain(firstId, ids["EN 1"]);
        Assert.All(store.List(session => session.Hotspots(RowFilter.All)), row =>
            Assert.Equal(ids["EN 1"].First(), row.SourceIds)
        );
    }

    [Fact]
    public void A_change_of_settings_recomputes_the_classes_that_it_affects()
    {
        using var store = new TestStore(StoreKind.GeoPackage);
        Feature[] roads = [Road(1, 60), Road(2, 600, prefix: "IP")];
        store.Screen(roads);

        store.Config = store.Config with { Threads = 1, KeepRuns = 9 };
        Assert.Equal(2, store.Screen(roads).ChainsReused);
        store.Config = store.Config with
        {
            Classes = [RoadClass.Portuguese[0], RoadClass.Portuguese[1] with { Model = "fhwa" }],
        };
        Assert.Equal(1, store.Screen(roads).ChainsReused);
        store.Config = store.Config with { Rating = new() { Speeds = new() { AccelerationMS2 = 0.5 } } };
        Assert.Equal(0, store.Screen(roads).ChainsReused);
    }

    [Fact]
    public void Every_part_of_a_chain_that_can_change_its_result_changes_its_key()
    {
        Chain chain = new("EN 1", "N", [new(0, 0), new(0, 1)], [new(0, 10, "a", new())]);
        Dictionary<string, Chain> edits = new()
        {
            [nameof(Chain.RoadRef)] = chain with { RoadRef = "EN 2" },
            [nameof(Chain.RoadClass)] = chain with { RoadClass = "IP/IC" },
            [nameof(Chain.Points)] = chain with { Points = [new(0, 1), new(0, 0)] },
            [nameof(Chain.Spans)] = chain with
            {
                Spans = [new(0, 10, "a", new() { Attributes = new() { ClearanceM = 1 } })],
            },
            [nameof(Chain.JunctionsM)] = chain with { JunctionsM = [5] },
            [nameof(Chain.Steps)] = chain with { Steps = [new(1, 2)] },
            [nameof(Chain.MendsM)] = chain with { MendsM = [5] },
            [nameof(Chain.IsUnnumbered)] = chain with { IsUnnumbered = true },
            [nameof(Chain.Posts)] = chain with { Posts = new([0, 10], [1, 1.01]) },
            [nameof(Chain.Islands)] = chain with { Islands = [new(1, 2)] },
            [nameof(Chain.Elevation)] = chain with { Elevation = new([0, 10], [1, 2], true) },
        };
        var methods = RoadClass.Portuguese.ToDictionary(
            roadClass => roadClass.Name,
            roadClass => new Core.Screening.ClassMethod(
                roadClass,
                Core.Speeds.BuiltInModels.Get(roadClass.Model),
                new()
            )
        );

        var ids = edits.Values.Append(chain).Select(edited => new ChainKeys(methods).Of(edited).ChainId);

        Assert.Equal(edits.Count + 1, ids.Distinct().Count());
        Assert.Equal(
            [nameof(Chain.Measures), nameof(Chain.LengthM)],
            typeof(Chain).GetProperties().Select(property => property.Name).Except(edits.Keys)
        );
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void Old_runs_go_with_the_chains_that_only_they_held(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Config = store.Config with { KeepRuns = 2 };
        foreach (var radiusM in (double[])[20, 60, 100, 600])
            store.Screen(Road(1, radiusM), Road(2, 20));

        Assert.Equal([4, 3], store.Read(session => session.Runs()).Select(run => run.Id));
        Assert.Equal((3, RowsPerRoad), (store.RowsIn("chains"), store.RowsIn("shelved_elements")));
        Assert.Throws<BadInputException>(() => store.Read(session => session.Diff(2, 4)));
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void A_reader_keeps_its_run_while_the_next_is_published(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Screen(Road(1, 20));
        using var reader = store.Store.Read();
        Assert.Equal(1, reader.CurrentRun()!.Id);

        store.Screen(Road(2, 600), Road(3, 600));

        Assert.Equal(["EN 1"], reader.Elements(RowFilter.All).Select(row => row.RoadRef).Distinct());
        Assert.Equal(["EN 2", "EN 3"], store.Read(session => session.Roads()).Order());
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void A_chain_that_cannot_be_fitted_is_skipped_and_fails_nothing_else(StoreKind kind)
    {
        using var store = new TestStore(kind);
        store.Put(Road(1, 20), Road(2, 20));
        var plan = PlanStep.Plan(
            PlanStep.NewRun(store.Config, RunStarter.Command),
            store.Config,
            store.Store,
            Spool.Unlimited
        );
        var chains = plan.Batches.SelectMany(batch => batch.Chains).ToList();

        Assert.Throws<KeyNotFoundException>(() =>
            BatchStep.Screen(
                plan.Batches[0] with
                {
                    Chains = [chains[0] with { Chain = chains[0].Chain with { RoadClass = "?" } }],
                }
            )
        );
        // That was a fault of the program, and fails the run. A width that is no number spoils only its own chain.
        var span = chains[0].Chain.Spans[0] with { Tags = new() { Attributes = new() { PavedWidthM = double.NaN } } };
        chains[0] = chains[0] with { Chain = chains[0].Chain with { Spans = [span] } };
        using (var session = store.Store.Write())
        {
            Publisher.Publish(session, plan.Publication, [BatchStep.Screen(plan.Batches[0] with { Chains = chains })]);
            session.Commit();
        }

        var skipped = Assert.Single(store.List(session => session.Skipped(RowFilter.All)));
        Assert.Equal((chains[0].Chain.RoadRef, "could not be fitted"), (skipped.RoadRef, skipped.Reason));
        Assert.Equal(3000 + (10 * Math.PI), skipped.LengthM, tolerance: 0.5);
        Assert.Equal([chains[1].Chain.RoadRef], store.Read(session => session.Roads()));
    }

    [Theory, On(StoreKind.GeoPackage), On(StoreKind.PostGis)]
    public void The_run_lock_has_one_holder_at_a_time(StoreKind kind)
    {
        using var store = new TestStore(kind);
        using (var first = store.Store.TryLockRuns())
        {
            Assert.True(first!.IsHeld);
            Assert.Null(ResultStore.At(store.Location).TryLockRuns());
        }

        using var next = store.Store.TryLockRuns();
        Assert.NotNull(next);
    }

    private static List<long> FidsOf(TestStore store, string road) =>
        store.List(session =>
            session.Query($"SELECT fid FROM elements WHERE road_ref = {road} ORDER BY fid", row => row.GetInt64(0))
        );
}
