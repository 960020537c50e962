namespace NetworkSpeed.Storage.Publishing;

/// <summary>
/// What the jobs of a run hand one another, kept in the store so that they need no common disk and outlive any process.
/// Number 0 is the plan, and those below are portions of it. Those above are batches, done once they have an outcome.
/// </summary>
internal static class RunWork
{
    public const int PlanNumber = 0;

    public static void AddWork(this StoreSession session, long runId, int number, byte[] payload) =>
        session.Execute($"INSERT INTO run_work (run_id, number, payload) VALUES ({runId}, {number}, {payload})");

    /// <summary>Null when it is done, or its run has ended.</summary>
    public static byte[]? PendingWork(this StoreSession session, long runId, int number) =>
        session
            .Query(
                $"SELECT payload FROM run_work WHERE run_id = {runId} AND number = {number} AND outcome IS NULL",
                row => (byte[])row.GetValue(0)
            )
            .SingleOrDefault();

    public static List<int> PendingBatches(this StoreSession session, long runId) =>
        [
            .. session.Query(
                $"SELECT number FROM run_work WHERE run_id = {runId} AND number > {PlanNumber} AND outcome IS NULL ORDER BY number",
                row => row.GetInt32(0)
            ),
        ];

    /// <summary>
    /// False when another job did the batch first, or its run has ended: the caller's results must then be dropped.
    /// </summary>
    public static bool TryFinishBatch(this StoreSession session, long runId, int number, byte[] outcome) =>
        session.Execute(
            $"UPDATE run_work SET outcome = {outcome}, payload = {Array.Empty<byte>()} WHERE run_id = {runId} AND number = {number} AND outcome IS NULL"
        ) == 1;

    /// <summary>Call it last: it locks the run's row, which every other batch needs, until the commit.</summary>
    public static void CountBatch(this StoreSession session, long runId) =>
        session.Execute(
            $"UPDATE runs SET batches_done = batches_done + 1, progress_at = {DateTime.UtcNow} WHERE id = {runId}"
        );

    /// <summary>Null until the batch is done.</summary>
    public static byte[]? Outcome(this StoreSession session, long runId, int number) =>
        session
            .Query(
                $"SELECT outcome FROM run_work WHERE run_id = {runId} AND number = {number} AND outcome IS NOT NULL",
                row => (byte[])row.GetValue(0)
            )
            .SingleOrDefault();

    public static List<byte[]> Outcomes(this StoreSession session, long runId) =>
        [
            .. session.Query(
                $"SELECT outcome FROM run_work WHERE run_id = {runId} AND outcome IS NOT NULL ORDER BY number",
                row => (byte[])row.GetValue(0)
            ),
        ];
}
