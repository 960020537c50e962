using NetworkSpeed.Samples;

namespace NetworkSpeed.Core.Tests.Network;

public class SampleDistrictTests
{
    [Fact]
    public void The_committed_sample_is_what_its_generator_writes() =>
        Assert.Equal(File.ReadAllText(Machine.InRepository("sample-networks/district.geojson")), District.ToGeoJson());
}
