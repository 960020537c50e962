using NetworkSpeed.Core;
using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Network;
using NetworkSpeed.Formats.Tables;
using NetworkSpeed.Formats.Text;

namespace NetworkSpeed.Formats.Networks;

/// <summary>Gives the lines of one file their tags and ids, from the rows of its table.</summary>
internal sealed class LayerTagging(Layer layer, bool isOsm)
{
    private readonly ColumnRoles roles = new(layer.Table, isOsm);

    // OpenStreetMap's bare numbers are metric in every country.
    private RowValues Values => field ??= new(roles, isOsm ? UnitSystem.Metric : layer.Options.Units, layer.Path);

    /// <param name="lines">On WGS 84. They are replaced in place, and those that are no roads are dropped.</param>
    /// <param name="rowOfLine">Each line's row in the layer's table.</param>
    public List<RoadLine> Tagged(List<RoadLine> lines, List<int> rowOfLine, string idPrefix)
    {
        var table = layer.Table;
        var reader = new TagReader(table, roles, Values);
        var filters = Filters();
        var counts = new int[table.Rows.Count];
        foreach (var row in rowOfLine)
            counts[row]++;
        HashSet<RoadTags> distinct = [];
        var tags = new RoadTags?[counts.Length];
        for (var row = 0; row < tags.Length; row++)
        {
            if (counts[row] == 0 || reader.IsNoRoad(table.Rows[row]))
                continue;
            var read = reader.Read(table.Rows[row], counts[row]);
            if (!filters.TrueForAll(filter => filter.Rule.Keeps(ColumnRoles.First(filter.Columns, table.Rows[row]))))
                read = read with { IsFilteredOut = true };
            if (PostsOf(table.Rows[row]) is not null)
                read = read with { MeasuresAreKm = true };
            if (!distinct.TryGetValue(read, out tags[row]))
                distinct.Add(tags[row] = read);
        }

        layer.Warnings.AddRange([.. Values.Warnings, .. reader.Warnings]);
        var ids = table.Ids.Settle(isOsm, layer.Warnings);
        if (roles.ColumnOf(Role.From) is not null)
            MeasureByPosts(lines, rowOfLine);
        var kept = 0;
        for (var i = 0; i < lines.Count; i++)
        {
            var line = lines[i];
            if (tags[rowOfLine[i]] is { } road)
                lines[kept++] = line with { Tags = road, SourceId = idPrefix + (ids?[i] ?? line.SourceId) };
            else
                layer.Skip("not a road", line.SourceId, Ellipsoid.LengthM(line.Points));
        }

        lines.RemoveRange(kept, lines.Count - kept);
        return lines;
    }

    /// <summary>How the file was understood.</summary>
    public InputSummary Summary(string crs)
    {
        var columns = layer.Table.Columns;
        var credit = isOsm ? "© OpenStreetMap contributors, ODbL" : null;
        return new(layer.Path, layer.Format, crs, [.. columns.Select(column => column.Name)], roles.Describe(), credit)
        {
            Samples = columns.ToDictionary(column => column.Name, column => column.Samples),
            Units = Role
                .All.Where(role => UnitOf(role) is not null)
                .ToDictionary(role => role.Label, role => UnitOf(role)!),
            DeclaredCrs = layer.DeclaredCrs,
            Page = layer.Page,
            GuessedRef = layer.Options.IsRefGuessed ? roles.ColumnOf(Role.Ref)?.Name : null,
        };
    }

    private string? UnitOf(Role role) =>
        role == Role.From || role == Role.To ? PostUnit(role)?.Symbol : Values.UnitOf(role);

    private Quantity.Unit? PostUnit(Role role) =>
        roles.ColumnOf(role) is { } column ? PostText.UnitOf(column.Parts, layer.Options.Units, layer.Path) : null;

    private List<(InputColumn[] Columns, WhereFilter Rule)> Filters() =>
        [
            .. layer
                .Options.Where.Select(clause =>
                    (
                        Columns: layer
                            .Table.Columns.Where(column => column.Key == Spelling.Key(clause.Column))
                            .ToArray(),
                        Rule: new WhereFilter(clause)
                    )
                )
                .Where(filter => filter.Columns.Length > 0),
        ];

    private (double FromKm, double ToKm)? PostsOf(string?[] row) =>
        roles.ValueOf(Role.From, row) is { } start
        && roles.ValueOf(Role.To, row) is { } end
        && (PostText.Km(start, StartUnit), PostText.Km(end, EndUnit)) is ({ } fromKm, { } toKm)
        && fromKm != toKm
            ? (fromKm, toKm)
            : null;

    private Quantity.Unit StartUnit => field ??= PostUnit(Role.From)!;

    private Quantity.Unit EndUnit => field ??= PostUnit(Role.To)!;

    /// <summary>Spreads each feature's start and end posts evenly over its parts, as their measures.</summary>
    private void MeasureByPosts(List<RoadLine> lines, List<int> rowOfLine)
    {
        var features = Enumerable
            .Range(0, lines.Count)
            .GroupBy(i => layer.Table.Ids.FeatureOfLine[i])
            .Select(parts =>
                (
                    Parts: parts,
                    Posts: PostsOf(layer.Table.Rows[rowOfLine[parts.First()]]),
                    Start: lines[parts.First()].Points[0],
                    End: lines[parts.Last()].Points[^1]
                )
            )
            .Where(feature => feature.Posts is not null)
            .ToList();
        var postsAt = features
            .SelectMany(feature =>
                new[] { feature.Start, feature.End }.SelectMany(point =>
                    new[] { (point, feature.Posts!.Value.FromKm), (point, feature.Posts.Value.ToKm) }
                )
            )
            .CountBy(end => end)
            .ToDictionary();
        foreach (var (parts, posts, start, end) in features)
        {
            // Some files give the lesser post first, however the line was drawn. Its neighbours' posts show that.
            var (fromKm, toKm) = posts!.Value;
            if (postsAt[(start, toKm)] + postsAt[(end, fromKm)] > postsAt[(start, fromKm)] + postsAt[(end, toKm)])
                (fromKm, toKm) = (toKm, fromKm);
            var totalM = parts.Sum(i => Ellipsoid.LengthM(lines[i].Points));
            var doneM = 0.0;
            foreach (var i in parts)
            {
                var stationsM = Stations.Of(lines[i].Points);
                var postsKm = Array.ConvertAll(stationsM, atM => double.Lerp(fromKm, toKm, (doneM + atM) / totalM));
                lines[i] = (lines[i] with { Measures = postsKm }).In(layer.Options.Spool);
                doneM += stationsM[^1];
            }
        }
    }
}
