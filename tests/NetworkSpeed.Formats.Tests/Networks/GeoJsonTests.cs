using System.Text.Json;
using CsCheck;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Formats.Tests.Networks;

public sealed class GeoJsonTests : NetworkFiles
{
    private static readonly JsonSerializerOptions Nts = new() { Converters = { new GeoJsonConverterFactory() } };

    [Fact]
    public void Whatever_NetTopologySuite_writes_is_read_back()
    {
        var point = Gen.Select(Gen.Double[-180, 180], Gen.Double[-90, 90], (lon, lat) => new GeoPoint(lon, lat));
        var road = Gen.Select(point.Array[2, 200], Gen.Char["aZ9çã€\"\\/ <"].Array[0, 30], (points, name) =>
            new { Points = points, Name = $"x{new string(name)}x" }
        );
        road.Array[1, 60]
            .Sample(
                roads =>
                {
                    FeatureCollection features =
                    [
                        .. roads.Select(r => new NetTopologySuite.Features.Feature(
                            new LineString([.. r.Points.Select(p => new Coordinate(p.LonDeg, p.LatDeg))]),
                            new AttributesTable { { "name", r.Name } }
                        )),
                    ];
                    var lines = Read(Scratch.Write("nts.geojson", JsonSerializer.Serialize(features, Nts))).Lines;
                    Assert.Equal(roads.Select(r => r.Points), lines.Select(line => line.Points));
                    Assert.Equal(roads.Select(r => r.Name), lines.Select(line => line.Tags.Name));
                },
                seed: "0N0XIzNsQ0O2",
                iter: 30,
                threads: 1
            );
    }

    [Fact]
    public void Positions_read_alike_however_each_is_written()
    {
        string[] styles =
        [
            "[{0},{1}]",
            "\r\n\t[ {0} ,\n{1} , 350 ] ",
            "[{0}e0,{1},350,7]",
            "[\"{0}\",{1}]",
            "/* */[{0},{1},NaN]",
            "[{0},{1},]",
        ];
        var random = new Random(1);
        GeoPoint[] points =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => new GeoPoint(random.Between(-9, -7), random.Between(37, 41))),
        ];
        var positions = points.Select(point =>
            string.Format(null, styles[Math.Max(0, random.Next(-8, styles.Length))], point.LonDeg, point.LatDeg)
        );

        var input = Read(
            Collection(Feature(geometry: $$"""{"type":"LineString","coordinates":[{{string.Join(',', positions)}}]}"""))
        );

        Assert.Equal(points, Assert.Single(input.Lines).Points);
    }

    [Theory]
    [InlineData("\n", "line 20002, byte 6")]
    [InlineData("", "line 1, byte 120042")]
    public void A_break_is_placed_after_any_number_of_positions(string lineEnd, string place)
    {
        // 36 bytes lead to the list, and each position has 6.
        var text =
            $$"""{"type":"LineString","coordinates":[{{string.Concat(Enumerable.Repeat(lineEnd + "[1,2],", 20_000))}}{{lineEnd}}[1,2]?]}""";

        Assert.Contains(place, Refusal(Scratch.Write("broken.geojson", text)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "\n")]
    [InlineData("\x1E", "\r\n")]
    public void A_sequence_is_read(string before, string after)
    {
        var input = Read(Scratch.Write("roads.json", string.Concat(Enumerable.Repeat(before + Feature() + after, 3))));
        Assert.Equal(["1", "2", "3"], input.Lines.Select(line => line.SourceId));
        Assert.Equal("GeoJSON sequence", input.Files[0].Format);
    }

    [Fact]
    public void Members_come_in_any_order_and_the_crs_may_come_last()
    {
        var line = Read(
            Scratch.Write(
                "a.geojson",
                """
                {"features":[{"geometry":{"coordinates":[[20000,160000],[20100,160000]],"type":"LineString"},"id":7,"properties":{"fid":3,"extra":{"a":[1]}},"type":"Feature"}],
                 "type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3763"}}}
                """
            )
        ).Lines[0];
        Assert.Equal("7", line.SourceId);
        Assert.InRange(Ellipsoid.DistanceM(new(-7.8950034, 41.1089070), line.Points[0]), 0, 0.02);
    }

    [Fact]
    public void Null_and_non_line_features_are_counted()
    {
        const string Point = """{"type":"Point","coordinates":[1,2]}""";
        var input = Read(
            Collection(
                Feature(geometry: "null"),
                "null",
                Feature(geometry: Point),
                Feature(geometry: """{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,0]]]}"""),
                Feature(geometry: """{"type":"LineString","coordinates":[[1,2]]}"""),
                Feature(geometry: $$"""{"type":"GeometryCollection","geometries":[{{Point}},{{Line}},{{Point}}]}""")
            )
        );
        Assert.Equal(2, Assert.Single(input.Lines).Points.Length);
        Assert.Equal(
            ["no geometry 2 1,2", "not a line 3 3,4,5"],
            input.Unusable.Select(piece => $"{piece.Reason} {piece.Pieces} {piece.SourceIds}")
        );
    }

    [Fact]
    public void Pythons_NaN_is_no_value_wherever_the_reading_window_ends()
    {
        var features = Enumerable.Repeat(Feature("""  "lanes": NaN, "name": "NaN road", "ref":NaN """), 600).ToArray();
        for (var shift = 0; shift < features[0].Length; shift++)
        {
            var input = Read(Collection([new string(' ', shift) + Feature(), .. features]));
            Assert.Equal(
                new() { Name = "NaN road" },
                Assert.Single(input.Lines.Skip(1).Select(line => line.Tags).Distinct())
            );
        }
    }

    [Theory]
    [InlineData("-99")]
    [InlineData("-1000")]
    [InlineData("-2e38")]
    [InlineData("-32768")]
    [InlineData("9999")]
    [InlineData("0")]
    [InlineData("null")]
    public void No_data_is_no_height(string z)
    {
        var lines = Read(
            Collection(
                Feature(
                    geometry: $$"""{"type":"MultiLineString","coordinates":[[[1,2,{{z}}],[1,3,700]],[[1,2,{{z}}],[1,3,{{z}}]]]}"""
                )
            )
        ).Lines;
        Assert.Equal([double.NaN, 700], lines[0].ElevationsM!);
        Assert.Null(lines[1].ElevationsM);
    }

    [Theory]
    [InlineData("[[1,2],[3]]")]
    [InlineData("[[1,2],[null,4]]")]
    [InlineData("[[1,2],[1e999,4]]")]
    [InlineData("[[1,2],7,[3,4]]")]
    public void A_malformed_vertex_is_refused_and_not_bridged(string coordinates) =>
        Assert.Contains(
            "at feature 2",
            Refusal(
                Collection(Feature(), Feature(geometry: $$"""{"type":"LineString","coordinates":{{coordinates}}}"""))
            )
        );
}
