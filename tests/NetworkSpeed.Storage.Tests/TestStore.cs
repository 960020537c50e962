using NetworkSpeed.Core.Geometry;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Jobs.Background;
using NetworkSpeed.Jobs.Configuration;
using NetworkSpeed.Jobs.Pipeline;
using NetworkSpeed.Storage.Publishing;
using NetworkSpeed.Storage.Queries;

namespace NetworkSpeed.Storage.Tests;

/// <summary>A store of either kind, with drawn roads to screen into it.</summary>
internal sealed class TestStore : IDisposable
{
    private readonly ScratchStore scratch;

    public TestStore(StoreKind kind)
    {
        scratch = new(kind);
        Store = ResultStore.At(scratch.Location);
        Config = new() { Inputs = [scratch.Files.PathOf("roads.geojson")] };
    }

    public ResultStore Store { get; }

    public string Location => scratch.Location;

    public ScreenConfig Config { get; set; }

    /// <summary>
    /// A right-angle bend between two long straights, on which the N model gives 80.6 km/h.
    /// At a radius of 20 m it is poor both ways, at 100 m (64 km/h) fair, and at 600 m good.
    /// </summary>
    public static Feature Road(
        int number,
        double radiusM,
        double beforeM = 1500,
        string prefix = "EN",
        int? limitKmh = null
    ) =>
        new(
            new RoadSketch()
                .Straight(beforeM)
                .Left(radiusM, 90)
                .Straight(1500)
                .Draw(5, Ellipsoid.Move(new(-7, 40 + (number / 10.0)), new(-beforeM, 0))),
            new { @ref = $"{prefix} {number}", maxspeed = limitKmh }
        );

    public void Put(params Feature[] roads) => NetworkFile.Write(Config.Inputs[0], roads);

    public Run Screen(params Feature[] roads)
    {
        Put(roads);
        return DirectRun.Screen(Config, Store);
    }

    /// <summary>Opens a background run, whose jobs the test then calls itself.</summary>
    public (RunJobs Jobs, long RunId) StartNight()
    {
        using var session = Store.Write();
        var run = session.AddRun(PlanStep.NewRun(Config, RunStarter.Schedule));
        session.Commit();
        return (new(Store, () => Config), run.Id);
    }

    /// <summary>Without their lines, so that they compare by value.</summary>
    public List<RatedElement> Elements() =>
        [
            .. List(session => session.Elements(RowFilter.All))
                .OrderBy(row => row.ChainId)
                .Select(row => row with { Line = [] }),
        ];

    public T Read<T>(Func<StoreSession, T> read)
    {
        using var session = Store.Read();
        return read(session);
    }

    public List<T> List<T>(Func<StoreSession, IEnumerable<T>> read) => Read(session => read(session).ToList());

    public Scratch Files => scratch.Files;

    /// <summary>As another program would: GDAL on a GeoPackage, and psql on PostGIS.</summary>
    public void Edit(string statement)
    {
        if (Location.EndsWith(".gpkg", StringComparison.Ordinal))
            Assert.DoesNotContain("ERROR", Shell.Run("ogrinfo", "-q", Location, "-sql", statement).Error);
        else
            ScratchStore.Psql(Location, statement);
    }

    public List<string> Texts(string query) => Read(session => session.Texts(Sql.Raw(query)));

    public long RowsIn(string table) => Read(session => session.Integer($"SELECT count(*) FROM {Sql.Raw(table)}"));

    public void Dispose() => scratch.Dispose();
}
