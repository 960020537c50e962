using System.Text.Json;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Core.Tests.Network;

public class PartwiseChainingTests
{
    private const int Seeds = 12;

    [Fact]
    public void Chained_in_parts_of_any_size_a_network_is_as_when_chained_whole() =>
        Assert.All(Enumerable.Range(1, Seeds), seed =>
        {
            var lines = new Lattice(seed).Lines;
            var whole = Build(lines, Spool.Unlimited, seed);
            using var spool = new Spool(roomVertices: 1000 * (1 + (seed % 12)));

            var parted = Build(lines, spool, seed);

            Assert.True(spool.IsInUse);
            Assert.Equal(Rows(whole), Rows(parted));
        });

    [Fact]
    public void The_lattice_holds_each_kind_of_dependence_between_lines()
    {
        var network = Build(new Lattice(2).Lines, Spool.Unlimited, seed: 2);

        Assert.Superset(
            new HashSet<string>
            {
                SkipReason.Duplicate,
                SkipReason.DualCarriageway,
                SkipReason.IslandArm,
                SkipReason.Roundabout,
                SkipReason.Fault,
            },
            network.Skipped.Select(piece => piece.Reason).ToHashSet()
        );
        Assert.Contains(network.Issues, issue => issue.Kind == LineIssueKind.Crowd);
        Assert.Contains(network.Chains, chain => chain.Spans.Any(span => span.Notes.Items.Count > 0));
        Assert.Contains(network.Chains, chain => chain is { IsUnnumbered: true, LengthM: > 5000 });
    }

    [Fact]
    public void A_spool_gives_back_what_was_last_saved()
    {
        using var spool = new Spool(roomVertices: 0);
        spool.Count(1);
        var random = new Random(1);
        var arrays = Enumerable.Range(0, 500).Select(_ => RandomPoints(random.Next(1, 2000))).ToArray();
        var spooled = Array.ConvertAll(arrays, points => new Spooled<GeoPoint>([.. points]).In(spool));

        for (var turn = 0; turn < 2000; turn++)
        {
            var i = random.Next(arrays.Length);
            Assert.Equal(arrays[i], spooled[i].Values);
            arrays[i] = RandomPoints(arrays[i].Length);
            spooled[i].Save([.. arrays[i]]);
        }

        GeoPoint[] RandomPoints(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => new GeoPoint(random.NextDouble(), count))];
    }

    private static RoadNetwork Build(List<RoadLine> lines, Spool spool, int seed)
    {
        var read = lines.ConvertAll(line =>
        {
            spool.Count(line.Points.Length);
            return line.In(spool);
        });
        var choice = ClassChoice.Make(read, null, seed % 2 == 0 ? RoadClass.Auto.Name : null, new());
        return ChainBuilder.Build(choice.Lines, choice.Classifier, new(), spool);
    }

    private static List<string> Rows(RoadNetwork network) =>
        [
            .. network
                .Chains.Concat<object>(network.Skipped)
                .Concat(network.Issues)
                .Select(row => JsonSerializer.Serialize(row)),
        ];
}
