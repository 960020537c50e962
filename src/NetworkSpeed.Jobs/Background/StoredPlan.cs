using NetworkSpeed.Core.Rows;
using NetworkSpeed.Core.Spooling;
using NetworkSpeed.Jobs.Pipeline;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Publishing;

namespace NetworkSpeed.Jobs.Background;

/// <summary>
/// Keeps a plan in the store between jobs. The lines that are not screened may be most of the input, so they go in
/// portions, as the batches do.
/// </summary>
internal static class StoredPlan
{
    private const int RowsInPortion = 5000;

    public static void Save(StoreSession session, long runId, RunPlan plan)
    {
        var publication = plan.Publication;
        session.AddWork(runId, RunWork.PlanNumber, Payload.Pack(publication with { Skipped = [], NearbyRoads = [] }));
        var portions = publication
            .Skipped.Chunk(RowsInPortion)
            .Select(rows => new Portion(rows, []))
            .Concat(publication.NearbyRoads.Chunk(RowsInPortion).Select(rows => new Portion([], rows)));
        foreach (var (index, portion) in portions.Index())
            session.AddWork(runId, NumberOf(index), Payload.Pack(portion));
        foreach (var (index, batch) in plan.Batches.Index())
            session.AddWork(runId, index + 1, Payload.Pack(batch));
    }

    /// <summary>Null when the run has ended.</summary>
    public static Publication? Load(StoreSession session, long runId, Spool spool)
    {
        if (session.PendingWork(runId, RunWork.PlanNumber) is not { } plan)
            return null;
        var publication = Payload.Unpack<Publication>(plan);
        List<SkippedPiece> skipped = [.. publication.Skipped];
        List<NearbyRoad> nearby = [.. publication.NearbyRoads];
        for (var index = 0; session.PendingWork(runId, NumberOf(index)) is { } payload; index++)
        {
            var portion = Payload.Unpack<Portion>(payload);
            foreach (var row in portion.Skipped.Concat<ILineRow>(portion.NearbyRoads))
                spool.Count(row.Line.Length);
            skipped.AddRange(portion.Skipped.Select(piece => piece.In(spool)));
            nearby.AddRange(portion.NearbyRoads.Select(road => road.In(spool)));
        }
        return publication with { Skipped = skipped, NearbyRoads = nearby };
    }

    private static int NumberOf(int portion) => RunWork.PlanNumber - 1 - portion;

    private sealed record Portion(SkippedPiece[] Skipped, NearbyRoad[] NearbyRoads);
}
