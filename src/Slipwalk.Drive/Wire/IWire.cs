namespace Slipwalk.Drive;

/// <summary>
/// The controller's end of a maker's wire. It speaks in the order of one model's motors, serves one thread, and
/// allocates nothing while it receives and sends.
/// </summary>
internal interface IWire : IDisposable
{
    /// <summary>The robot and where it is listened for, such as "the G1 on lo, domain 1".</summary>
    string Name { get; }

    /// <summary>The states that were dropped for a wrong checksum. It is null while none has had a checksum.</summary>
    long? Damaged { get; }

    /// <summary>Whether anything else has sent the robot a command.</summary>
    bool HasRival { get; }

    /// <summary>Waits for a state, and gives the newest. Returns false if none comes in time.</summary>
    bool Receive(WireState state, TimeSpan within);

    /// <summary>Sentences on how the states so far show another robot than the model.</summary>
    IEnumerable<string> Misfits();

    /// <summary>Gets ready to send. Until then it only listens.</summary>
    void TakeControl();

    /// <summary>Sends a command that has all its numbers.</summary>
    void Send(in JointCommand command);
}

/// <summary>The robot's end of such a wire, behind which a simulation stands in for it.</summary>
internal interface IRobotEnd : IDisposable
{
    /// <summary>The robot that it claims to be, and where.</summary>
    string Name { get; }

    /// <summary>The commands that the robot would not take, and that were dropped.</summary>
    long Refused { get; }

    void Publish(in Reading reading, Remote remote);

    /// <summary>Waits for a command, and gives the newest. Returns false if none comes in time.</summary>
    bool Receive(CommandBuffer command, TimeSpan within);
}
