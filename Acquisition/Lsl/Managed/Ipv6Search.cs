using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace PhaseBci.Acquisition.Lsl.Managed;

/// <summary>Asks each link who is there over IPv6. Such streams cannot be read, but a user can be told why.</summary>
internal static class Ipv6Search
{
    private const int MostAnswers = 1024;

    /// <summary>liblsl's multicast group for the link.</summary>
    public static IPAddress Group { get; } = IPAddress.Parse("FF02:113D:6FDD:2C17:A643:FFE2:1BD1:3CD2");

    /// <summary>The streams that answer and have no IPv4 port.</summary>
    public static IReadOnlyList<StreamInfo> Find(string sessionId, Deadline deadline)
    {
        var found = new Dictionary<string, StreamInfo>();
        try
        {
            using var socket = new Socket(AddressFamily.InterNetworkV6, SocketType.Dgram, ProtocolType.Udp);
            socket.Bind(new IPEndPoint(IPAddress.IPv6Any, 0));
            var query = Query.ForSession(sessionId, socket.Port());
            foreach (int link in Links())
            {
                socket.TrySend(query.ToBytes(), new IPAddress(Group.GetAddressBytes(), link), Network.QueryPort);
            }

            byte[] buffer = new byte[Datagrams.LargestBytes];
            var sender = new SocketAddress(AddressFamily.InterNetworkV6);
            while (!deadline.HasPassed() && found.Count < MostAnswers)
            {
                if (socket.TryReceive(buffer, sender, deadline.Slice, out int length)
                    && query.ReadAnswer(buffer.AsSpan(0, length)) is { DataPort: 0 } stream && stream.SessionId == sessionId)
                {
                    found.TryAdd(stream.Uid, stream);
                }
            }
        }
        catch (SocketException)
        {
            // This computer has no IPv6.
        }

        return [.. found.Values];
    }

    private static IEnumerable<int> Links() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(card => card.OperationalStatus != OperationalStatus.Down && card.Supports(NetworkInterfaceComponent.IPv6))
        .Select(card => card.GetIPProperties().GetIPv6Properties().Index);
}
