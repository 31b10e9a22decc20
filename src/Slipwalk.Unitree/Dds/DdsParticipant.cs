using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Slipwalk.Unitree;

/// <summary>
/// This process on one DDS domain and one interface. Readers and writers have DDS's default qualities, as the maker's
/// do, so a reader keeps only the newest message.
/// </summary>
internal sealed unsafe class DdsParticipant : IDisposable
{
    // DDS_OP_ADR and DDS_OP_RTS: a number at an offset, and the end. DDS_TOPIC_FIXED_SIZE.
    private const uint NumberAt = 1 << 24, End = 0, FixedSize = 1 << 4;

    // DDS_ANY_STATE and DDS_IGNORELOCAL_PARTICIPANT.
    private const uint AnyState = 127;
    private const int OwnParticipant = 1;

    private readonly DdsAddress _address;
    private readonly int _domain, _participant;

    /// <exception cref="InputException">Cyclone is missing, or cannot use the interface.</exception>
    public DdsParticipant(DdsAddress address)
    {
        Cyclone.Load();
        _address = address;
        var only = $"<Interfaces><NetworkInterface name=\"{address.Interface}\"/></Interfaces>";
        var configuration = $"<CycloneDDS><Domain Id=\"any\"><General>{only}</General></Domain></CycloneDDS>";
        _domain = Cyclone.CreateDomain((uint)address.Domain, configuration);
        if (_domain < 0)
        {
            throw new InputException($"--interface {address.Interface}", null, "DDS cannot use it; is it up?");
        }

        _participant = Check(Cyclone.CreateParticipant((uint)address.Domain, 0, 0));
    }

    public int Topic(string name, MessageType type)
    {
        uint[] operations =
            [.. type.Numbers.SelectMany(number => new[] { NumberAt | Kind(number.Size), (uint)number.Offset }), End];
        var (typeName, meta) = (Marshal.StringToCoTaskMemUTF8(type.Name), Marshal.StringToCoTaskMemUTF8(""));
        try
        {
            fixed (uint* first = operations)
            {
                var descriptor = new Cyclone.Descriptor
                {
                    Size = (uint)type.Size,
                    Alignment = MessageType.WordSize,
                    Flags = FixedSize,
                    TypeName = typeName,
                    OperationCount = (uint)type.Numbers.Count + 1,
                    Operations = first,
                    Meta = meta,
                };
                return Check(Cyclone.CreateTopic(_participant, &descriptor, name, 0, 0));
            }
        }
        finally
        {
            Marshal.FreeCoTaskMem(typeName);
            Marshal.FreeCoTaskMem(meta);
        }

        // DDS_OP_TYPE_1BY, 2BY and 4BY.
        static uint Kind(int size) => (uint)(int.Log2(size) + 1) << 16;
    }

    /// <summary>A reader of what others write, with the waitset that wakes when it has something.</summary>
    public (int Reader, int Waitset) Reader(int topic)
    {
        var qos = Cyclone.CreateQos();
        Cyclone.IgnoreLocal(qos, OwnParticipant);
        var reader = Cyclone.CreateReader(_participant, topic, qos, 0);
        Cyclone.DeleteQos(qos);
        var waitset = Check(Cyclone.CreateWaitset(_participant));
        Check(Cyclone.Attach(waitset, Check(Cyclone.CreateReadCondition(Check(reader), AnyState)), 0));
        return (reader, waitset);
    }

    public int Writer(int topic) => Check(Cyclone.CreateWriter(_participant, topic, 0, 0));

    /// <summary>Waits for a message, and takes it. Returns false if none comes in time.</summary>
    public bool Take((int Reader, int Waitset) from, Span<byte> message, TimeSpan within)
    {
        var start = Stopwatch.GetTimestamp();
        for (var left = within; ; left = within - Stopwatch.GetElapsedTime(start))
        {
            // A writer that leaves is announced by a sample without data.
            Cyclone.SampleInfo info = default;
            fixed (byte* room = message)
            {
                var sample = room;
                if (Check(Cyclone.Take(from.Reader, &sample, &info, 1, 1)) > 0 && info.HasData != 0)
                {
                    return true;
                }
            }

            if (left <= TimeSpan.Zero)
            {
                return false;
            }

            Check(Cyclone.Wait(from.Waitset, null, 0, left.Ticks * TimeSpan.NanosecondsPerTick));
        }
    }

    public void Write(int writer, ReadOnlySpan<byte> message)
    {
        fixed (byte* sample = message)
        {
            Check(Cyclone.Write(writer, sample));
        }
    }

    /// <summary>Deletes all that it has made.</summary>
    public void Dispose() => _ = Cyclone.Delete(_domain);

    private int Check(int result) =>
        result >= 0 ? result : throw new InputException($"DDS on {_address}", null, Cyclone.Describe(result));
}
