using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Jobs;

/// <summary>Starts the configured screening in the background.</summary>
internal interface IRunControl
{
    /// <summary>The new run, or null while another is under way on the store.</summary>
    Run? TryStart(RunStarter starter);
}
