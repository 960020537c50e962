using NetworkSpeed.Core;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Formats.Text;

namespace NetworkSpeed.Formats.Networks.Osm;

/// <summary>
/// Builds roads from an OpenStreetMap file in passes, so that memory follows the roads and not the file: first the
/// ways tagged <c>highway</c> and the road routes, then only the nodes that those ways use, for as many ways at a time
/// as there is room for. The objects may come in any order.
/// </summary>
internal sealed class OsmRoads
{
    /// <summary>A node takes far less room here than a vertex does in the graph, and each pass reads the whole file.</summary>
    private const int NodesPerRoomVertex = 4;

    private readonly Layer layer;
    private readonly Dictionary<long, Way> ways = [];
    private readonly Dictionary<long, SortedSet<string>> routeRefs = [];
    private long[] nodeIds = [];
    private GeoPoint[] places = [];
    private int nextNode;
    private int brokenWays;
    private bool hasNodes;

    private OsmRoads(Layer layer) => this.layer = layer;

    /// <summary>False in the first pass, which wants ways and relations.</summary>
    public bool WantsNodes { get; private set; }

    /// <summary>Where a road's tags are set before <see cref="AddRoad"/>.</summary>
    public FeatureTable Tags => layer.Table;

    public string Path => layer.Path;

    private Spool Spool => layer.Options.Spool;

    /// <param name="scan">Goes once through the file.</param>
    public static void Read(Stream stream, Action<Stream, OsmRoads> scan, string format, Layer layer)
    {
        (layer.Format, layer.IsOsm) = (format, true);
        var roads = new OsmRoads(layer);
        scan(stream, roads);
        if (roads.ways.Count == 0)
            throw BadInputException.In(
                layer.Path,
                "the file holds no way tagged highway; it may be cut short",
                "Download or extract it again, with its ways."
            );
        foreach (var some in roads.Portions())
        {
            roads.ListNodes(some);
            stream.Position = 0;
            scan(stream, roads);
            roads.Build(some);
        }
        roads.Finish();
    }

    /// <summary>A way that overlapping extracts hold twice counts once.</summary>
    public void AddRoad(long id, ReadOnlySpan<long> nodes)
    {
        layer.Shape.RequireRoomFor(nodes.Length);
        ways[id] = new(id, new Spooled<long>(nodes.ToArray()).In(Spool), nodes.Length, Tags.EndRow());
        Spool.Count(nodes.Length);
    }

    public void AddRoute(string roadRef, ReadOnlySpan<long> memberWays)
    {
        foreach (var way in memberWays)
        {
            if (!routeRefs.TryGetValue(way, out var refs))
                routeRefs[way] = refs = new(StringComparer.Ordinal);
            refs.Add(roadRef);
        }
    }

    public void AddNode(long id, GeoPoint place)
    {
        // Files are nearly always in order of id, so the next node wanted is usually the only one to compare with.
        if (nextNode > 0 && id <= nodeIds[nextNode - 1] || (nextNode < nodeIds.Length && id > nodeIds[nextNode]))
            nextNode = Array.BinarySearch(nodeIds, id) is var at && at < 0 ? ~at : at;
        if (nextNode < nodeIds.Length && nodeIds[nextNode] == id)
            places[nextNode++] = place;
    }

    private IEnumerable<List<Way>> Portions()
    {
        List<Way> portion = [];
        var nodes = 0L;
        foreach (var way in ways.Values.OrderBy(way => way.Id))
        {
            portion.Add(way);
            nodes += way.Count;
            if (nodes / NodesPerRoomVertex < Spool.RoomVertices)
                continue;
            yield return portion;
            (portion, nodes) = ([], 0);
        }
        if (portion.Count > 0)
            yield return portion;
    }

    private void ListNodes(List<Way> some)
    {
        nodeIds = new long[some.Sum(way => way.Count)];
        var count = 0;
        foreach (var way in some)
        {
            way.Nodes.Values!.CopyTo(nodeIds, count);
            count += way.Count;
        }

        Array.Sort(nodeIds);
        count = 0;
        foreach (var id in nodeIds)
            if (count == 0 || id != nodeIds[count - 1])
                nodeIds[count++] = id;
        Array.Resize(ref nodeIds, count);
        places = new GeoPoint[count];
        Array.Fill(places, new(double.NaN, double.NaN));
        nextNode = 0;
        WantsNodes = true;
    }

    private void Build(List<Way> some)
    {
        hasNodes |= Array.Exists(places, place => !double.IsNaN(place.LonDeg));
        foreach (var way in some)
        {
            var isWhole = true;
            foreach (var node in way.Nodes.Values!)
            {
                // A line across missing nodes would be a straight that does not exist.
                var place = places[Array.BinarySearch(nodeIds, node)];
                if (double.IsNaN(place.LonDeg))
                    layer.Shape.EndPart();
                else
                    layer.Shape.Add(place.LonDeg, place.LatDeg);
                isWhole &= !double.IsNaN(place.LonDeg);
            }

            layer.Shape.EndPart();
            Tags.Resume(way.Row);
            if (routeRefs.TryGetValue(way.Id, out var refs))
                Tags.Set(Tags.ColumnNamed("ref"), string.Join(';', refs));
            layer.EndFeature($"{way.Id}");
            if (!isWhole)
                brokenWays++;
        }
    }

    private void Finish()
    {
        if (!hasNodes)
            throw BadInputException.In(
                Path,
                "the file holds ways but none of their nodes",
                "Extract it with the nodes; in Overpass, end the query with \"(._;>;); out;\"."
            );
        if (brokenWays > 0)
            layer.Warnings.Add(
                $"nodes are missing from {Counted.Of(brokenWays, "way")}, as at the edge of an extract; each is cut where its nodes are missing."
            );
    }

    private readonly record struct Way(long Id, Spooled<long> Nodes, int Count, int Row);
}
