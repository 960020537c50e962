using NetworkSpeed.Formats.Observations;

namespace NetworkSpeed.Formats.Tests.Observations;

public class TraceReaderTests
{
    [Theory]
    [InlineData(1_700_000_000, 1)]
    [InlineData(45_730.25, 1.0 / 86_400)]
    public void Times_in_seconds_or_in_a_spreadsheets_days_give_the_same_gaps(double start, double perSecond)
    {
        using var scratch = new Scratch();
        int[] elapsedS = [0, 1, 2, 4, 9, 3600];
        var rows = elapsedS.Select((seconds, i) => $"a,{start + (seconds * perSecond):F8},-7.{i},40\n");

        var drive = Assert.Single(
            TraceReader.Read([scratch.Write("drives.csv", "trace,time,lon,lat\n" + string.Concat(rows))])
        );

        Assert.Equal(elapsedS, drive.Select(fix => (int)Math.Round(fix.TimeS - drive[0].TimeS)));
    }
}
