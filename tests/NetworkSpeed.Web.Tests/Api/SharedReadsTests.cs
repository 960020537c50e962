using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Queries;
using NetworkSpeed.Web.Api;

namespace NetworkSpeed.Web.Tests.Api;

public sealed class SharedReadsTests
{
    [Fact]
    public async Task Reads_that_wait_together_share_a_session_that_is_no_older_than_they_are()
    {
        using var scratch = new Scratch();
        var store = ResultStore.At(scratch.PathOf("store.gpkg"));
        District.Screen(store, scratch, District.Road("EN 1", District.Hairpin, 0));
        using var reads = new SharedReads(store);
        Task<(StoreSession Session, long Run)>[] waiting = [];

        var first = await reads.Read(session =>
        {
            var seen = Look(session);
            District.Screen(store, scratch, District.Road("EN 2", District.Hairpin, 0));
            waiting = [reads.Read(Look), reads.Read(Look)];
            return seen;
        });
        var later = await Task.WhenAll(waiting);

        Assert.Equal([1, 2, 2], later.Prepend(first).Select(seen => seen.Run));
        Assert.Same(later[0].Session, later[1].Session);

        static (StoreSession Session, long Run) Look(StoreSession session) => (session, session.CurrentRun()!.Id);
    }
}
