# Programs written against earlier releases still work, if ../shared is there to check that.

if [[ ! -d ../shared ]]; then
    echo "skipped: there is no ../shared"
    exit
fi

../shared/checks/released --streams
