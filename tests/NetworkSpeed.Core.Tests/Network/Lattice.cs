using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network;
using static NetworkSpeed.Testing.DrawnNetwork;

namespace NetworkSpeed.Core.Tests.Network;

/// <summary>A connected network of crossing roads, drawn with all that makes one line depend on another.</summary>
internal sealed class Lattice
{
    private const int Side = 14;
    private const double SpacingM = 1500;

    private readonly Random random;
    private readonly PlanePoint[] nodes;

    public Lattice(int seed)
    {
        random = new(seed);
        nodes =
        [
            .. Enumerable
                .Range(0, Side * Side)
                .Select(i => (new PlanePoint(i % Side, i / Side) * SpacingM) + Shift(300)),
        ];
        for (var road = 0; road < 2 * Side; road++)
        {
            var tags = road % 3 == 0 ? new() { Highway = "tertiary" } : new RoadTags { Ref = $"N {road}" };
            var (first, step) = road < Side ? (road * Side, 1) : (road - Side, Side);
            List<PlanePoint> whole = [nodes[first]];
            for (var i = 1; i < Side; i++)
                whole.AddRange(AddLink(tags, nodes[first + ((i - 1) * step)], nodes[first + (i * step)])[1..]);

            // Another source draws many km of the road again, under the same ref or another.
            if (random.Next(4) == 0)
                Add(
                    random.Next(2) == 0 ? tags : new() { Ref = $"N {100 + road}" },
                    [.. whole[random.Next(40)..^random.Next(1, 40)]]
                );
        }
        for (var i = 0; i < 40; i++)
            Add(Street, nodes[Side + 3], nodes[Side + 3] + Shift(200));
    }

    public List<RoadLine> Lines { get; } = [];

    private PlanePoint Shift(double mostM) => new(random.Between(-mostM, mostM), random.Between(-mostM, mostM));

    private PlanePoint[] AddLink(RoadTags tags, PlanePoint from, PlanePoint to)
    {
        var left = (to - from).Unit.Rotated(Math.PI / 2);
        var bowM = random.Between(-80, 80);
        PlanePoint[] points =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(i => from + ((to - from) * (i / 12.0)) + (left * (bowM * Math.Sin(Math.PI * i / 12)))),
            to,
        ];
        Add(tags, points[..5]);
        Add(tags, points[8..]);
        Add(Street, points[2], points[2] + (left * random.Between(50, 900)));
        AddMiddle(tags, points[4..9], left);
        return points;
    }

    private void AddMiddle(RoadTags tags, PlanePoint[] points, PlanePoint left)
    {
        switch (random.Next(14))
        {
            case 0:
                Add(tags, points[..2]);
                Add(Street, points[1..4]);
                Add(tags, points[3..]);
                break;
            case 1:
                Add(tags, points);
                Add(tags, [points[0], .. points[1..^1].Select(point => point + (left * 15)), points[^1]]);
                break;
            case 2:
                Add(tags, points);
                Add(tags, points[1], ((points[1] + points[2]) * 0.5) + (left * 12), points[2]);
                break;
            case 3:
                Add(tags with { Ref = $"{tags.Ref};N 99" }, points);
                break;
            case 4:
                Add(tags with { Oneway = Oneway.Along }, points);
                break;
            case 5:
                Add(tags, points);
                Add(tags, points);
                break;
            case 6:
                Add(
                    tags,
                    [
                        .. points[..3],
                        points[2] + (left * 90),
                        points[2] + ((points[3] - points[2]) * 0.05),
                        .. points[3..],
                    ]
                );
                break;
            case 7:
                var ahead = (points[3] - points[1]).Unit * 20;
                Add(tags, [.. points[..2], points[2] - ahead]);
                Add(tags, [.. Enumerable.Range(0, 25).Select(i => points[2] + ahead.Rotated(Math.PI * (i % 24) / 12))]);
                Add(tags, [points[2] + ahead, .. points[3..]]);
                break;
            default:
                Add(tags, points);
                break;
        }
    }

    private void Add(RoadTags tags, params PlanePoint[] points)
    {
        var line = Array.ConvertAll(points, point => At(point.XM, point.YM));
        if (random.Next(2) == 0)
            Array.Reverse(line);
        var heightsM = Array.ConvertAll(line, point => 1000 * (point.LatDeg - 40));
        Lines.Insert(random.Next(Lines.Count + 1), new($"{Lines.Count}", line, tags) { ElevationsM = heightsM });
    }
}
