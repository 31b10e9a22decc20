namespace Slipwalk;

/// <summary>One thing that the whole-body QP should do, as rows of its cost.</summary>
internal interface ITask
{
    /// <summary>The most rows that it adds in a tick.</summary>
    int RowsMax { get; }

    /// <summary>Adds them.</summary>
    void Add(TaskRows rows, in TrackingErrors errors);
}
