using System.Runtime.InteropServices;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Core.Network.Graph;

/// <summary>
/// Cuts strands into edges where they meet. Most of a network is streets and tracks, so only classed roads are searched
/// for contacts, and the lines with no ref that lie near enough to a road's end to be a part of it.
/// </summary>
internal sealed class RoadGraph
{
    private readonly NetworkSettings settings;
    private readonly List<Contact> contacts = [];
    private readonly Dictionary<Strand, List<Overlap>> overlaps = [];

    private RoadGraph(NetworkSettings settings) => this.settings = settings;

    /// <summary>
    /// Sets the strands' edges, and returns the nodes in an order that does not depend on that of the input.
    /// </summary>
    public static List<Node> Connect(List<Strand> strands, NetworkSettings settings)
    {
        for (var i = 0; i < strands.Count; i++)
            strands[i].Number = i;
        var graph = new RoadGraph(settings);
        graph.FindContacts(strands);
        return graph.Cut(strands);
    }

    private void FindContacts(List<Strand> strands)
    {
        strands = strands.FindAll(strand => !strand.IsCrowded);
        var index = new SegmentIndex(strands);
        var copyWithinM = Math.Max(settings.DuplicateWithinM, settings.LongDuplicateWithinM);
        List<Contact> Search(Strand strand, List<NearPair> pairs)
        {
            index.FindNear(
                strand,
                strand.Role.IsScreenable ? Math.Max(settings.SnapM, copyWithinM) : settings.SnapM,
                pairs
            );
            var found = Contacts.Of(strand, pairs, settings.SnapM);
            if (found.Count > Crowds.MostEnds)
            {
                // Lines may also crowd through one inner vertex.
                var counts = found.CountBy(contact => contact.Here.StationM).ToDictionary();
                found.RemoveAll(contact => counts[contact.Here.StationM] > 2 * Crowds.MostEnds);
            }
            return found;
        }

        Neighbours NeighboursOf(Strand strand, List<NearPair> pairs)
        {
            var met = Search(strand, pairs);
            return new(strand, met, strand.Role.IsScreenable ? Overlaps.Of(strand, pairs, met, settings) : []);
        }

        // Places on lines with no ref, by how far they lie from the end of a classed line.
        PriorityQueue<Place, double> reached = new();
        var classed = strands.FindAll(strand => strand.Role.Roads.Length > 0);
        foreach (var (strand, met, found) in InParallel.Map(classed, () => new List<NearPair>(), NeighboursOf))
        {
            contacts.AddRange(met);
            foreach (var (here, there) in met)
            {
                if (Math.Min(here.StationM, strand.LengthM - here.StationM) <= settings.SnapM)
                    reached.Enqueue(there, 0);
            }

            if (found.Count > 0)
            {
                overlaps[strand] = found;
                contacts.AddRange(found.SelectMany(overlap => overlap.Contacts));
                foreach (var other in found.SelectMany(overlap => overlap.Others))
                {
                    other.TieTo(strand);
                    other.IsContested = strand.IsContested = true;
                }
            }
        }

        Dictionary<Strand, List<Contact>> searched = [];
        HashSet<Place> visited = [];
        var reachM = Math.Max(settings.MaxRefGapM, settings.MaxIslandM);
        while (reached.TryDequeue(out var place, out var distanceM))
        {
            if (place.Strand.Role is not { MayLackItsRef: true, Roads.Length: 0 } || !visited.Add(place))
                continue;
            if (!searched.TryGetValue(place.Strand, out var met))
            {
                searched[place.Strand] = met = Search(place.Strand, []);
                contacts.AddRange(met);
            }
            foreach (var (here, there) in met)
            {
                if (
                    distanceM + Math.Abs(here.StationM - place.StationM) is var furtherM
                    && furtherM <= reachM
                    && !visited.Contains(there)
                )
                    reached.Enqueue(there, furtherM);
            }
        }
    }

    private List<Node> Cut(List<Strand> strands)
    {
        var stations = new List<double>?[strands.Count];
        foreach (var (here, there) in contacts)
        {
            (stations[here.Strand.Number] ??= []).Add(here.StationM);
            (stations[there.Strand.Number] ??= []).Add(there.StationM);
        }

        var members = strands.FindAll(strand => strand.Role.Roads.Length > 0 || stations[strand.Number] is not null);
        members.Sort(Strand.Compare);
        var firstCut = new int[strands.Count];
        var cuts = 0;
        foreach (var strand in members)
        {
            firstCut[strand.Number] = cuts;
            cuts += (stations[strand.Number] = CutsOf(strand, stations[strand.Number] ?? [])).Count;
        }

        // Each set of cuts is a node.
        var sets = new DisjointSets(cuts);
        int CutAt(Place place) =>
            firstCut[place.Strand.Number]
            + Stations.Nearest(CollectionsMarshal.AsSpan(stations[place.Strand.Number]), place.StationM);
        foreach (var (here, there) in contacts)
            sets.Join(CutAt(here), CutAt(there));

        var nodes = new Node?[cuts];
        Node NodeAt(Strand strand, int cut) => nodes[sets.RootOf(firstCut[strand.Number] + cut)] ??= new();
        foreach (var strand in members)
        {
            var cutsM = stations[strand.Number]!;
            strand.Edges = new Edge[cutsM.Count - 1];
            for (var i = 0; i < strand.Edges.Length; i++)
                strand.Edges[i] = Link(new(strand, cutsM[i], cutsM[i + 1], NodeAt(strand, i), NodeAt(strand, i + 1)));
            overlaps
                .GetValueOrDefault(strand)
                ?.ForEach(overlap => Apply(overlap, strand.Edges, CollectionsMarshal.AsSpan(cutsM)));
        }

        return [.. nodes.OfType<Node>()];
    }

    private Edge Link(Edge edge)
    {
        edge.Start.Ways.Add(new(edge, true));
        edge.End.Ways.Add(new(edge, false));
        if (edge.IsScreened && edge.LengthM <= 2 * settings.SnapM && edge.Start == edge.End)
            edge.Obstacle = SkipReason.TooShort;
        return edge;
    }

    private static void Apply(Overlap overlap, Edge[] edges, ReadOnlySpan<double> cutsM)
    {
        foreach (
            var edge in edges[
                Stations.Nearest(cutsM, overlap.From.Here.StationM)..Stations.Nearest(cutsM, overlap.To.Here.StationM)
            ]
        )
        {
            if (overlap.SharedWith is null)
                edge.Obstacle = SkipReason.Duplicate;
            else
                edge.Roads = [.. edge.Roads.Union(overlap.SharedWith)];
        }
    }

    // Both ends, and the contacts between, each moved to a vertex if one is near, and no two within snapping distance.
    private List<double> CutsOf(Strand strand, List<double> contactsM)
    {
        contactsM.Sort();
        List<double> cutsM = [0];
        foreach (var contactM in contactsM)
        {
            var vertexM = strand.StationsM[Stations.Nearest(strand.StationsM, contactM)];
            var cutM = Math.Abs(vertexM - contactM) <= settings.SnapM ? vertexM : contactM;
            if (cutM - cutsM[^1] > settings.SnapM && strand.LengthM - cutM > settings.SnapM)
                cutsM.Add(cutM);
        }

        cutsM.Add(strand.LengthM);
        return cutsM;
    }

    private sealed record Neighbours(Strand Strand, List<Contact> Contacts, List<Overlap> Overlaps);
}
